package io.luminova.cli.run;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;

/** Where a parameter of a command or guard gets its argument. */
sealed interface ParameterSource {
    record FromTerminal() implements ParameterSource {}

    record FromBean(Supplier<Object> bean) implements ParameterSource {}

    /** A value of the pattern, by its index or {@link CaptureBinding#MISSING}. */
    record FromValue(int index, MethodParameter parameter) implements ParameterSource {}

    record FromOption(DeclaredOption option) implements ParameterSource {
        @Nullable
        Object convert(List<String> given, ArgumentConverter converter) {
            String fallback = option.annotation().defaultValue();
            List<String> texts = given.isEmpty() && !fallback.isEmpty() ? List.of(fallback) : given;
            if (texts.isEmpty()) {
                return converter.absent(option.parameter());
            }
            return option.isRepeatable()
                    ? converter.all(option.longestName(), texts, option.parameter())
                    : converter.one(option.longestName(), texts.get(0), option.parameter());
        }
    }
}
