package io.luminova.routing.pattern;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Spring's path patterns in Luminova's syntax. */
public final class SpringSyntax {
    private static final String VARIABLE = "\\{(?:[^{}]|\\{[^{}]*})*}";
    private static final Pattern TOKEN = Pattern.compile(VARIABLE + "|\\*\\*|[*?]|[^{*?]+|\\{");
    private static final Pattern CONSTRAINED = Pattern.compile("(?<![$\\\\]|\\\\[pP])" + VARIABLE);
    private static final Pattern MAY_TAKE_A_SLASH = Pattern.compile("\\[\\^?]?(?:\\\\.|[^]\\\\])*]|\\\\.|\\.");

    private SpringSyntax() {}

    /** Keeps each {@code {name:regex}} to one segment, unless it is written with a slash or a placeholder. */
    public static String withinSegments(String pattern) {
        return CONSTRAINED.matcher(pattern).replaceAll(variable -> {
            String text = variable.group();
            int colon = text.indexOf(':');
            return Matcher.quoteReplacement(
                    colon < 0 || text.contains("/") || text.contains("(:")
                            ? text
                            : text.substring(0, colon)
                                    + MAY_TAKE_A_SLASH
                                            .matcher(text.substring(colon))
                                            .replaceAll(part -> Matcher.quoteReplacement(withoutSlash(part.group()))));
        });
    }

    private static String withoutSlash(String part) {
        return switch (part) {
            case "." -> "[^/]";
            case "\\D", "\\S", "\\W" -> "[^/" + part.toLowerCase(Locale.ROOT) + "]";
            // After the slash, a dash would start a range.
            default -> part.startsWith("[^") ? "[^/" + part.substring(2).replaceFirst("^[-\\]]", "\\\\$0") : part;
        };
    }

    /**
     * A pattern with the same rank. A constraint becomes an expression that takes any segment, and whether it really
     * matches is Spring's to say.
     */
    public static String ofEqualRank(String pattern) {
        return TOKEN.matcher(pattern).replaceAll(token -> {
            String text = token.group();
            boolean alone = pattern.startsWith("/", token.start() - 1)
                    && (token.end() == pattern.length() || pattern.startsWith("/", token.end()));
            if (text.equals("**") || text.startsWith("{*")) {
                return "(:root)";
            } else if (text.equals("*")) {
                return alone ? "(:string)" : "(:mixed)";
            } else if (text.equals("?")) {
                return "([^/])";
            } else if (text.startsWith("{") && text.endsWith("}")) {
                return text.contains(":") ? "([^/]*)" : "(:string)";
            }
            return Matcher.quoteReplacement(PatternText.quote(text).replace(".", "\\."));
        });
    }
}
