package io.luminova.cli.run;

import io.luminova.cli.UsageException;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;

/**
 * Where a parameter of a command or guard gets its argument. {@link CommandPlanner} chooses it at start-up, and
 * {@link CommandExecution} follows it in each run.
 */
sealed interface ParameterSource {
    record FromTerminal() implements ParameterSource {}

    record FromBean(Supplier<Object> bean) implements ParameterSource {}

    /** A value of the pattern, by its index or {@link CaptureBinding#MISSING}. */
    record FromValue(int index, MethodParameter parameter) implements ParameterSource {}

    record FromOption(DeclaredOption option) implements ParameterSource {
        @Nullable
        Object convert(List<String> given, ArgumentConverter converter) {
            if (!given.isEmpty() || option.fallback().isEmpty()) {
                return converter.convert(option.longestName(), given, option.parameter());
            }
            List<String> items = Stream.of(option.fallback().split(",", -1))
                    .map(String::strip)
                    .toList();
            if (option.isRepeatable() && option.annotation().defaultValue().contains("${")) {
                return convert(items, converter);
            }
            // A default that is written out stays one item wherever it can be, which released programs rely on.
            try {
                return convert(List.of(option.fallback()), converter);
            } catch (UsageException noSingleItem) {
                if (!option.isRepeatable()) {
                    throw noSingleItem;
                }
                return convert(items, converter);
            }
        }
    }
}
