package io.luminova.routing.pattern;

import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One value that a command's pattern takes, such as the number in {@code limit/(:int)}. The command line is parsed by
 * these.
 *
 * @param name the word in front of it in the pattern, or empty text for a value that goes by position
 * @param written its placeholder or expression
 * @param capture its key is the capture's own name, or else the word in front of it, or else its number
 */
public record CommandValue(String name, String written, RoutePattern shape, Capture capture) {
    private static final Pattern PLACEHOLDER = Pattern.compile("(?:\\{[^:]+:)?\\(:\\??([\\w-]+)\\)}?");

    /** A command line has no segments, so these are not held to a URL's. */
    private static final Set<String> ANY_TEXT = Set.of("mixed", "value", "optional", "any", "root", "base");

    /** The name of its placeholder, such as {@code int}, or empty text if it has none. */
    public String type() {
        Matcher placeholder = PLACEHOLDER.matcher(written);
        return placeholder.matches() ? placeholder.group(1) : "";
    }

    /**
     * Whether the whole text is such a value.
     *
     * @throws io.luminova.text.BoundedRegex.BudgetExceededException if a user's expression ran out of steps
     */
    public boolean accepts(String text) {
        if (ANY_TEXT.contains(type())) {
            return true;
        } else if (capture.type() == Placeholder.PATH) {
            return !text.isEmpty();
        }
        // Reading a path decodes it and drops one final slash.
        String escaped = text.replace("%", "%25").replace(";", "%3B") + (text.endsWith("/") ? "/" : "");
        @Nullable String[] values = shape.match(RoutePath.parse("/" + escaped));
        return values != null && text.equals(values[0]);
    }

    /** What it accepts, in words. */
    public String expected() {
        Placeholder type = capture.type();
        if (ANY_TEXT.contains(type())) {
            return "any text";
        } else if (type == null) {
            return "text that matches " + written;
        }
        return switch (type) {
            case UUID -> "a UUID";
            case INT -> "a whole number, in digits";
            case FLOAT -> "a number with a point, such as 1.5";
            case VERSION -> "a version, such as 1.2.3";
            case NUMBER -> "a number";
            case ALPHABET -> "letters";
            case ALPHANUMERIC -> "letters and digits";
            case USERNAME -> "letters, digits and . _ -";
            case STRING -> "text that is not empty and has no slash";
            case PATH -> "a file path";
            case MIXED, ANY, ROOT -> "any text";
        };
    }
}
