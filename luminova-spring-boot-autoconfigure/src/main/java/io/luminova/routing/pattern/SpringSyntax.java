package io.luminova.routing.pattern;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * Translates Spring's path patterns into Luminova's syntax, for ported routes and for comparing routes with Spring's
 * mappings.
 */
public final class SpringSyntax {
    private static final String VARIABLE = "\\{(?:[^{}]|\\{[^{}]*})*}";
    private static final Pattern TOKEN = Pattern.compile(VARIABLE + "|\\*\\*|[*?]|[^{*?]+|\\{");
    private static final Pattern CONSTRAINED = Pattern.compile("(?<![$\\\\]|\\\\[pP])" + VARIABLE);
    private static final Pattern MAY_TAKE_A_SLASH = Pattern.compile("\\[\\^?]?(?:\\\\.|[^]\\\\])*]|\\\\.|\\.");

    private SpringSyntax() {}

    /** Keeps each {@code {name:regex}} to one segment that is not empty, unless it is written with a slash or a placeholder. */
    public static String withinSegments(String pattern) {
        if (pattern.indexOf(':') < 0) {
            return pattern;
        }
        return CONSTRAINED.matcher(pattern).replaceAll(variable -> {
            String text = variable.group();
            int colon = text.indexOf(':');
            if (colon < 0 || text.contains("/") || text.contains("(:")) {
                return Matcher.quoteReplacement(text);
            }
            String regex = MAY_TAKE_A_SLASH
                    .matcher(text.substring(colon + 1, text.length() - 1))
                    .replaceAll(part -> Matcher.quoteReplacement(withoutSlash(part.group())));
            boolean alone = pattern.startsWith("/", variable.start() - 1) && variable.end() == pattern.length();
            return Matcher.quoteReplacement(text.substring(0, colon + 1)
                    + (alone && takesNothing(regex) ? "(?=[^/])(?:" + regex + ")" : regex) + "}");
        });
    }

    private static boolean takesNothing(String regex) {
        try {
            return Pattern.matches(regex, "");
        } catch (PatternSyntaxException reportedByTheParser) {
            return false;
        }
    }

    /** Whether it ends in {@code **} or <code>{*name}</code>. */
    public static boolean takesTheRest(String pattern) {
        return pattern.endsWith("/**")
                || (pattern.endsWith("}") && pattern.startsWith("/{*", pattern.lastIndexOf('/')));
    }

    /** Whether it has no placeholder or group of Luminova's, so that a capture without a name is a mere wildcard. */
    public static boolean isSpringsAlone(String pattern) {
        return !pattern.contains("(")
                || !CONSTRAINED.matcher(pattern).replaceAll("").contains("(");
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
