package io.luminova.web.link;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;

/** Converts the values for a link's captures and query to text, in the form that a route converts back. */
final class LinkValues {
    private LinkValues() {}

    static @Nullable String text(@Nullable Object value) {
        if (value instanceof Optional<?> optional) {
            return text(optional.orElse(null));
        } else if (value instanceof Enum<?> constant) {
            return constant.name();
        } else if (value instanceof BigDecimal decimal) {
            return decimal.toPlainString();
        } else if (value instanceof Double number && Double.isFinite(number)) {
            return text(BigDecimal.valueOf(number));
        }
        return value == null ? null : value.toString();
    }

    /** One text for each element of a collection or an array, and none for what is absent. */
    static Stream<String> texts(@Nullable Object value) {
        if (value instanceof Optional<?> optional) {
            return texts(optional.orElse(null));
        } else if (value instanceof Collection<?> elements) {
            return elements.stream().flatMap(LinkValues::texts);
        }
        return ObjectUtils.isArray(value)
                ? texts(Arrays.asList(ObjectUtils.toObjectArray(value)))
                : Stream.ofNullable(text(value));
    }
}
