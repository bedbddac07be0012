package io.luminova.validation.rule.parse;

import io.luminova.validation.rule.value.Ascii;
import io.luminova.validation.rule.value.Decimal;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a rule string into rules and their arguments. */
public final class RuleParser {
    private static final int MAX_NESTING = 32;
    // A leading zero or plus makes text, so that postcodes and phone numbers keep their form.
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][+-]?\\d{1,9})?");

    private static final Pattern END_OF_FLAGS = Pattern.compile("[a-zA-Z]*(?=\\s*(\\||\\z))");
    private static final Pattern CSV_QUOTED = Pattern.compile("\\s*\"((?:[^\"]++|\"\")*+)\"(?=\\s*([,|]|\\z))");
    private static final Pattern CAPTURE = Pattern.compile("\\{[\\w-]+}");

    private final String text;
    private final Predicate<String> takesExpression;
    private int at;
    private String rule = "";

    private RuleParser(String text, Predicate<String> takesExpression) {
        this.text = text;
        this.takesExpression = takesExpression;
    }

    /** The test tells by its name whether a rule takes a regular expression in place of values. */
    public static List<ParsedRule> parse(String text, Predicate<String> takesExpression) {
        RuleParser parser = new RuleParser(text, takesExpression);
        List<ParsedRule> rules = new ArrayList<>();
        InvalidRuleException gap = null;
        do {
            parser.skipSpace();
            if (parser.at < text.length() && text.charAt(parser.at) != '|') {
                rules.add(parser.rule());
            } else if (gap == null) {
                gap = parser.nameless();
            }
        } while (parser.take('|'));
        // Laravel passes over a | too many.
        if (gap != null && rules.stream().noneMatch(ParsedRule::colon)) {
            throw gap;
        }
        if (parser.at < text.length()) {
            throw parser.invalid("Expected | or the end, but found " + parser.found() + ".");
        }
        return rules;
    }

    private InvalidRuleException nameless() {
        rule = "";
        return invalid("Expected the name of a rule, but found " + found() + ". A field without checks says none.");
    }

    private ParsedRule rule() {
        int start = at;
        while (at < text.length() && (Ascii.is(text.charAt(at), Ascii.WORD) || text.charAt(at) == '-')) {
            at++;
        }
        rule = text.substring(start, at).toLowerCase(Locale.ROOT);
        if (rule.isEmpty()) {
            throw nameless();
        }
        if (take(':')) {
            return new ParsedRule(rule, takesExpression.test(rule) ? delimited() : listed(), start, true);
        }
        if (!take('(')) {
            return new ParsedRule(rule, List.of(), start, false);
        }
        return new ParsedRule(rule, takesExpression.test(rule) ? expression() : values(')', 0), start, false);
    }

    private List<RuleArgument> expression() {
        int end = RegexArguments.end(text, at);
        if (end < 0) {
            throw invalid("The expression is not closed: a ) or ] is missing.");
        }
        String expression = text.substring(at, end);
        at = end + 1;
        return expression.isEmpty() ? List.of() : List.of(RuleArgument.ofText(expression));
    }

    /** An expression of PHP, which may hold a | of its own. */
    private List<RuleArgument> delimited() {
        skipSpace();
        char closing = at < text.length() ? Pcre.closing(text.charAt(at)) : 0;
        Matcher end = END_OF_FLAGS.matcher(text);
        for (int i = at + 1; closing != 0 && i < text.length(); i += text.charAt(i) == '\\' ? 2 : 1) {
            if (text.charAt(i) == closing && end.region(i + 1, text.length()).lookingAt()) {
                String expression = text.substring(at, end.end());
                at = end.end();
                return List.of(RuleArgument.ofText(expression));
            }
        }
        throw invalid("After a colon, an expression needs delimiters, as in regex:/^[a-z]+$/.");
    }

    /** The arguments after a colon, which are a line of CSV that ends at the next rule. */
    private List<RuleArgument> listed() {
        List<RuleArgument> listed = new ArrayList<>();
        Matcher quoted = CSV_QUOTED.matcher(text);
        do {
            if (quoted.region(at, text.length()).lookingAt()) {
                listed.add(RuleArgument.ofText(quoted.group(1).replace("\"\"", "\"")));
                at = quoted.end();
            } else {
                int start = at;
                while (at < text.length() && text.charAt(at) != ',' && text.charAt(at) != '|') {
                    at++;
                }
                String bare = text.startsWith(",", at)
                        ? text.substring(start, at)
                        : text.substring(start, at).stripTrailing();
                listed.add(new RuleArgument(typed(bare), bare, List.of()));
            }
        } while (take(','));
        return List.copyOf(listed);
    }

    private List<RuleArgument> values(char close, int depth) {
        List<RuleArgument> values = new ArrayList<>();
        if (!take(close)) {
            do {
                values.add(value(depth));
            } while (take(','));
            expect(close);
        }
        return List.copyOf(values);
    }

    private RuleArgument value(int depth) {
        if (depth > MAX_NESTING) {
            throw invalid("The arguments nest more than " + MAX_NESTING + " deep.");
        }
        skipSpace();
        int start = at;
        if (take('[')) {
            List<RuleArgument> items = values(']', depth + 1);
            return new RuleArgument(RuleArgument.values(items), text.substring(start, at), items);
        }
        Matcher capture = CAPTURE.matcher(text).region(at, text.length());
        if (capture.lookingAt()) {
            at = capture.end();
            return RuleArgument.ofText(capture.group());
        }
        if (take('{')) {
            Map<String, @Nullable Object> members = members(depth + 1);
            return new RuleArgument(members, text.substring(start, at), List.of());
        }
        if (atQuote()) {
            return RuleArgument.ofText(quoted());
        }
        String bare = bare(",");
        return new RuleArgument(typed(bare), bare, List.of());
    }

    private Map<String, @Nullable Object> members(int depth) {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        if (!take('}')) {
            do {
                skipSpace();
                String key = atQuote() ? quoted() : bare(",:");
                expect(':');
                members.put(key, value(depth).value());
            } while (take(','));
            expect('}');
        }
        return Collections.unmodifiableMap(members);
    }

    private boolean atQuote() {
        return text.startsWith("\"", at) || text.startsWith("'", at);
    }

    private String quoted() {
        char quote = text.charAt(at);
        StringBuilder content = new StringBuilder();
        for (int i = at + 1; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == quote) {
                at = i + 1;
                return content.toString();
            }
            if (c == '\\' && i + 1 < text.length() && (text.charAt(i + 1) == quote || text.charAt(i + 1) == '\\')) {
                c = text.charAt(++i);
            }
            content.append(c);
        }
        throw invalid("The quote is not closed.");
    }

    /** Text up to a separator or closing bracket. Brackets that open inside it belong to it. */
    private String bare(String separators) {
        int start = at;
        for (int open = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            boolean closes = ")]}".indexOf(c) >= 0;
            if (open == 0 && (closes || separators.indexOf(c) >= 0)) {
                break;
            }
            if (closes) {
                open--;
            } else if ("([{".indexOf(c) >= 0) {
                open++;
            }
        }
        String bare = text.substring(start, at).strip();
        if (bare.isEmpty()) {
            throw invalid("Expected a value, but found " + found() + ". Empty text is written \"\".");
        }
        return bare;
    }

    private static @Nullable Object typed(String bare) {
        return switch (bare.toLowerCase(Locale.ROOT)) {
            case "true" -> true;
            case "false" -> false;
            case "null" -> null;
            default -> NUMBER.matcher(bare).matches() ? number(bare) : bare;
        };
    }

    /** In the type that the same number has when it arrives as JSON. */
    private static Number number(String bare) {
        if (!Decimal.isInteger(bare)) {
            return new BigDecimal(bare);
        }
        BigInteger whole = new BigInteger(bare);
        if (whole.bitLength() < Integer.SIZE) {
            return whole.intValue();
        }
        return whole.bitLength() < Long.SIZE ? Long.valueOf(whole.longValue()) : whole;
    }

    private boolean take(char expected) {
        skipSpace();
        boolean found = at < text.length() && text.charAt(at) == expected;
        if (found) {
            at++;
        }
        return found;
    }

    private void expect(char expected) {
        if (!take(expected)) {
            throw invalid("Expected " + expected + ", but found " + found() + ".");
        }
    }

    private void skipSpace() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
    }

    private String found() {
        return at < text.length() ? "'" + Character.toString(text.codePointAt(at)) + "'" : "the end";
    }

    private InvalidRuleException invalid(String problem) {
        return new InvalidRuleException(rule, at, problem);
    }
}
