package io.luminova.text;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A method as the application names it in text: {@code Type::method}, or {@code Type::method(long,String)} for an overload.
 *
 * @param type a bean's name, or a simple or full class name, as it was written
 * @param parameters the names of the parameter types, or null if there are no parentheses
 */
public record MethodReference(
        String type, String method, @Nullable List<String> parameters) {
    private static final Pattern SYNTAX = Pattern.compile("\\s*([^:\\s]+)::([^(\\s]+)(?:\\((.*)\\))?\\s*");
    private static final Pattern WITHIN_TEXT = Pattern.compile(
            "(?<![\\p{L}\\p{N}_$])[\\p{javaJavaIdentifierStart}\\\\][\\p{L}\\p{N}_$.\\\\-]*+::[\\p{L}\\p{N}_$]+");

    /** Null if the text is anything but one reference. */
    public static @Nullable MethodReference parse(String text) {
        Matcher parts = SYNTAX.matcher(text);
        if (!parts.matches()) {
            return null;
        }
        String parameters = parts.group(3);
        return new MethodReference(
                parts.group(1),
                parts.group(2),
                parameters == null
                        ? null
                        : Stream.of(parameters.split(",", -1))
                                .map(String::strip)
                                .filter(name -> !name.isEmpty())
                                .toList());
    }

    /** All that looks like a reference within a longer text, such as a rule string. Parameters are left out. */
    public static Stream<MethodReference> findIn(String text) {
        return text.contains("::")
                ? WITHIN_TEXT.matcher(text).results().map(found -> requireNonNull(parse(found.group())))
                : Stream.empty();
    }

    /** The Java name of a class that may be spelt as in PHP, with backslashes, and with a final {@code .class} or {@code ::class}. */
    public static String javaName(String type) {
        return type.strip().replace('\\', '.').replaceAll("^\\.|(::|\\.)class$", "");
    }
}
