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
            List<String> texts = given.isEmpty() && !option.fallback().isEmpty() ? List.of(option.fallback()) : given;
            return converter.convert(option.longestName(), texts, option.parameter());
        }
    }
}
