package io.luminova.cli.run;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;

/** Where a parameter of a command or guard gets its argument. */
sealed interface Fill {
    record FromTerminal() implements Fill {}

    record FromBean(Supplier<Object> bean) implements Fill {}

    /** A value of the pattern, by its index or {@link CaptureBinding#MISSING}. */
    record FromValue(int index, MethodParameter parameter) implements Fill {}

    record FromOption(DeclaredOption option) implements Fill {
        @Nullable
        Object convert(List<String> given, Conversions conversions) {
            String fallback = option.annotation().defaultValue();
            List<String> texts = given.isEmpty() && !fallback.isEmpty() ? List.of(fallback) : given;
            if (texts.isEmpty()) {
                return conversions.absent(option.parameter());
            }
            return option.isRepeatable()
                    ? conversions.all(option.longestName(), texts, option.parameter())
                    : conversions.one(option.longestName(), texts.get(0), option.parameter());
        }
    }
}
