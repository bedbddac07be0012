package io.luminova.validation.form;

import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.context.support.DefaultMessageSourceResolvable;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.validation.ObjectError;

/**
 * The code under which Spring would report a violation, so that an application's messages such as
 * {@code NotBlank.signup.name} apply to a form that comes back. A rule has none: its messages have codes of their own.
 *
 * @param arguments those of the message, after the field's name if that is the first
 */
public record SpringCode(String code, boolean namesField, List<Object> arguments) {
    /** For a value that did not convert. */
    public static final SpringCode TYPE_MISMATCH = new SpringCode(TypeMismatchException.ERROR_CODE, true, List.of());

    /** With the constraint's attributes in alphabetical order, as Spring has them. */
    public static SpringCode of(Annotation constraint) {
        Map<String, @Nullable Object> attributes = new TreeMap<>(AnnotationUtils.getAnnotationAttributes(constraint));
        attributes.keySet().removeAll(Set.of("message", "groups", "payload"));
        return new SpringCode(
                constraint.annotationType().getSimpleName(),
                true,
                listOf(attributes.values().toArray()));
    }

    /** For an error of the application's Spring validator. */
    public static SpringCode of(ObjectError error) {
        return new SpringCode(
                Objects.requireNonNullElse(error.getCode(), "invalid"), false, listOf(error.getArguments()));
    }

    private static List<Object> listOf(@Nullable Object @Nullable [] values) {
        return Stream.ofNullable(values)
                .flatMap(Stream::of)
                .map(value -> Objects.<Object>requireNonNullElse(value, "null"))
                .toList();
    }

    Object[] argumentsFor(String form, String field) {
        Object name = new DefaultMessageSourceResolvable(new String[] {form + "." + field, field}, field);
        return Stream.concat(namesField ? Stream.of(name) : Stream.empty(), arguments.stream())
                .toArray();
    }
}
