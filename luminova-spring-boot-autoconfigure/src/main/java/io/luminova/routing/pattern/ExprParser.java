package io.luminova.routing.pattern;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.pattern.Expr.Anchor;
import io.luminova.routing.pattern.Expr.BackReference;
import io.luminova.routing.pattern.Expr.CharClass;
import io.luminova.routing.pattern.Expr.Chars;
import io.luminova.routing.pattern.Expr.Choice;
import io.luminova.routing.pattern.Expr.Flags;
import io.luminova.routing.pattern.Expr.Group;
import io.luminova.routing.pattern.Expr.Omissible;
import io.luminova.routing.pattern.Expr.Repeat;
import io.luminova.routing.pattern.Expr.Sequence;
import io.luminova.routing.pattern.Expr.Special;
import io.luminova.routing.pattern.Expr.Text;
import io.luminova.text.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Reads the text of one pattern into a syntax tree. It is the first step of {@code PatternParser}. */
final class ExprParser {
    private static final int MAX_DEPTH = 50;
    private static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_-]*";
    private static final Pattern PLACEHOLDER = Pattern.compile("\\(:(\\??)([^()/]*)\\)");
    private static final Pattern VARIABLE = Pattern.compile("\\{([*$]?)(" + NAME + ")([:}])");
    private static final Pattern QUANTIFIER = Pattern.compile("(?:([?*+])|\\{(\\d{1,4})(,(\\d{0,4}))?})([?+]?)");
    private static final Pattern STARS = Pattern.compile("(?<=/)\\*\\*?(?=/|$)");
    private static final Pattern FLAGS = Pattern.compile("\\(\\?[a-zA-Z-]+\\)");
    private static final Pattern OPENING = Pattern.compile("\\((?:\\?(?:<(\\w+)>|<?[=!]|>|[a-zA-Z-]*:))?");
    private static final Pattern BACK_REFERENCE = Pattern.compile("\\\\(?:([1-9])|k<(\\w+)>)");
    private static final Pattern QUOTED = Pattern.compile("\\\\Q(.*?)(?:\\\\E|$)", Pattern.DOTALL);
    private static final Pattern CLASS_ESCAPE =
            Pattern.compile("\\\\(?:[pPxN]\\{[^}]*}|[pPc].|x\\p{XDigit}{2}|u\\p{XDigit}{4}|0[0-7]{1,3}|[a-zA-Z])");

    private final Map<String, String> customPlaceholders;
    private final List<@Nullable String> captureNames = new ArrayList<>();
    private final Map<String, Integer> groupNumbers = new HashMap<>();
    private String source;
    private int position;
    private int depth;
    private int groups;
    private int groupsBeforeSource;
    private boolean insideCapture;

    ExprParser(String source, Map<String, String> customPlaceholders) {
        this.source = source;
        this.customPlaceholders = customPlaceholders;
    }

    /** The pattern's top-level parts. A slash that separates segments is a part of its own. */
    List<Expr> parse() {
        List<Expr> parts = parts();
        if (position < source.length()) {
            throw source.charAt(position) == '|'
                    ? new RoutePatternException(
                            "A \"|\" stands outside any group.", "Write /(?:a|b), or declare each path as an alias.")
                    : broken("\")\" closes no group");
        }
        return parts;
    }

    /** The name of each capture, or null. */
    List<@Nullable String> captureNames() {
        return captureNames;
    }

    private List<Expr> parts() {
        List<Expr> parts = new ArrayList<>();
        while (position < source.length() && source.charAt(position) != '|' && source.charAt(position) != ')') {
            Expr part = quantified(atom());
            int last = parts.size() - 1;
            if (last >= 0 && isWord(parts.get(last)) && isWord(part)) {
                parts.set(last, new Text(((Text) parts.get(last)).text() + ((Text) part).text()));
            } else {
                parts.add(part);
            }
        }
        return parts;
    }

    private static boolean isWord(Expr part) {
        return part instanceof Text && !part.spans();
    }

    private Expr options() {
        if (++depth > MAX_DEPTH) {
            throw new RoutePatternException(
                    "Groups or placeholders are nested too deeply.", "Check that no placeholder uses itself.");
        }
        List<Expr> options = new ArrayList<>();
        do {
            List<Expr> parts = parts();
            options.add(parts.size() == 1 ? parts.get(0) : new Sequence(parts));
        } while (skip('|'));
        depth--;
        return options.size() == 1 ? options.get(0) : new Choice(options);
    }

    private Expr atom() {
        int c = source.codePointAt(position);
        return switch (c) {
            case '(' -> parenthesis();
            case '{' -> variable();
            case '[' -> charClass(take(classEnd(position)));
            case '\\' -> escape();
            case '*', '+', '?' -> stars();
            default -> {
                int end = wordEnd();
                if (end > position) {
                    yield new Text(take(end));
                }
                String text = take(position + Character.charCount(c));
                if (c == '.' && (depth > 0 || peek(QUANTIFIER) != null)) {
                    yield Chars.ANY;
                }
                // Java's own "$" would let a final line break through.
                yield depth > 0 && (c == '^' || c == '$') ? new Anchor(c == '^' ? "^" : "\\z") : new Text(text);
            }
        };
    }

    /** The end of the letters and digits that start here, without the last, to which a quantifier may belong. */
    private int wordEnd() {
        int end = position;
        while (end < source.length() && Chars.LETTER_OR_DIGIT.contains(source.charAt(end))) {
            end++;
        }
        return end - 1;
    }

    private Expr quantified(Expr atom) {
        if (position == source.length() || "?*+{".indexOf(source.charAt(position)) < 0) {
            return atom;
        }
        if (depth == 0 && source.charAt(position - 1) == '/' && source.charAt(position) == '*') {
            return atom;
        }
        boolean variable = source.charAt(position) == '{'
                && position + 1 < source.length()
                && !Chars.DIGIT.contains(source.charAt(position + 1));
        Matcher quantifier = variable ? null : read(QUANTIFIER);
        if (quantifier == null) {
            return atom;
        }
        String symbol = quantifier.group(1);
        String mode = quantifier.group(5);
        if (symbol != null) {
            return new Repeat(atom, symbol.equals("+") ? 1 : 0, symbol.equals("?") ? 1 : Expr.UNBOUNDED, mode);
        }
        int min = Integer.parseInt(quantifier.group(2));
        String max = quantifier.group(4);
        return new Repeat(atom, min, max == null ? min : max.isEmpty() ? Expr.UNBOUNDED : Integer.parseInt(max), mode);
    }

    private Expr stars() {
        Matcher stars = depth == 0 ? read(STARS) : null;
        if (stars == null) {
            throw new RoutePatternException(
                    "\"" + source.charAt(position) + "\" has nothing to repeat.",
                    "Use a placeholder such as (:string) for part of a segment, or a backslash for the character itself.");
        }
        return builtIn(stars.group().length() == 1 ? Placeholder.STRING : Placeholder.ROOT, null);
    }

    private Expr parenthesis() {
        Matcher placeholder = read(PLACEHOLDER);
        if (placeholder != null) {
            return placeholder(placeholder, null);
        }
        Matcher flags = read(FLAGS);
        if (flags != null) {
            return new Flags(flags.group());
        }
        Matcher opening = requireNonNull(read(OPENING));
        Expr result;
        if (opening.group().equals("(") || opening.group(1) != null) {
            result = group(opening.group(1), null, this::options);
        } else {
            result = opening.group().equals("(?:") ? Expr.sequence(options()) : new Special(opening.group(), options());
        }
        if (!skip(')')) {
            throw broken("a group is not closed");
        }
        return result;
    }

    private Expr variable() {
        Matcher variable = read(VARIABLE);
        if (variable == null) {
            throw broken("\"{\" starts neither {name} nor a count");
        }
        String name = variable.group(2);
        if (variable.group(3).equals("}")) {
            return builtIn(variable.group(1).equals("*") ? Placeholder.ROOT : Placeholder.STRING, name);
        }
        String constraint = take(braceEnd());
        position++;
        Matcher placeholder = PLACEHOLDER.matcher(constraint);
        return placeholder.matches() ? placeholder(placeholder, name) : group(name, null, () -> embedded(constraint));
    }

    private Expr placeholder(Matcher placeholder, @Nullable String name) {
        String type = placeholder.group(2);
        if (type.equals("optional")) {
            return new Omissible(builtIn(Placeholder.STRING, name));
        }
        Placeholder builtIn = Placeholder.named(type);
        String custom = customPlaceholders.get(type);
        Group group;
        if (builtIn != null) {
            group = builtIn(builtIn, name);
        } else if (custom != null) {
            group = group(name, null, () -> embedded(custom));
        } else {
            throw unknownPlaceholder(type);
        }
        return placeholder.group(1).isEmpty() ? group : new Omissible(group);
    }

    private RoutePatternException unknownPlaceholder(String type) {
        List<String> known = new ArrayList<>(customPlaceholders.keySet());
        known.addAll(PatternParser.builtInNames());
        return new RoutePatternException(
                "There is no placeholder (:" + type + ").",
                Spelling.nearest(type, known)
                                .map(near ->
                                        Spelling.didYouMean("(:" + near + ")").strip() + " Otherwise define")
                                .orElse("Define")
                        + " it under luminova.routing.placeholders.");
    }

    private Group builtIn(Placeholder type, @Nullable String name) {
        return group(name, type, () -> type.shape);
    }

    private Group group(@Nullable String name, @Nullable Placeholder type, Supplier<Expr> body) {
        int number = ++groups;
        if (name != null && groupNumbers.put(name, number) != null && !insideCapture) {
            throw new RoutePatternException("Two captures are named \"" + name + "\".", "Rename one of them.");
        }
        if (insideCapture) {
            return new Group(body.get(), number, -1, type);
        }
        int capture = captureNames.size();
        captureNames.add(name);
        insideCapture = true;
        Group group = new Group(body.get(), number, capture, type);
        insideCapture = false;
        return group;
    }

    /** Reads an expression that was written on its own: its anchors mean nothing, and its groups count from 1. */
    private Expr embedded(String expression) {
        String outerSource = source;
        int outerPosition = position;
        int outerGroups = groupsBeforeSource;
        source = PatternText.withoutAnchors(expression);
        position = 0;
        groupsBeforeSource = groups;
        Expr body = options();
        if (position < source.length()) {
            throw broken("\")\" closes no group");
        }
        source = outerSource;
        position = outerPosition;
        groupsBeforeSource = outerGroups;
        return body;
    }

    private Expr escape() {
        Matcher reference = read(BACK_REFERENCE);
        if (reference != null) {
            return new BackReference(
                    reference.group(1) != null
                            ? groupsBeforeSource + Integer.parseInt(reference.group(1))
                            : groupNumbers.getOrDefault(reference.group(2), 0));
        }
        Matcher quoted = read(QUOTED);
        if (quoted != null) {
            return new Text(quoted.group(1));
        }
        Matcher escape = read(CLASS_ESCAPE);
        if (escape != null) {
            return "bBAGzZ".indexOf(escape.group().charAt(1)) >= 0
                    ? new Anchor(escape.group())
                    : charClass(escape.group());
        }
        if (++position == source.length()) {
            throw broken("a backslash escapes nothing");
        }
        return new Text(take(source.offsetByCodePoints(position, 1)));
    }

    private Expr charClass(String regex) {
        try {
            return new CharClass(Pattern.compile(regex));
        } catch (PatternSyntaxException e) {
            throw broken(e.getDescription());
        }
    }

    /** The position after the character class that opens at the given one. */
    private int classEnd(int start) {
        int i = start + (source.startsWith("[^", start) ? 2 : 1);
        // A bracket in first place is a member.
        i += source.startsWith("]", i) ? 1 : 0;
        while (i < source.length() && source.charAt(i) != ']') {
            i = next(i);
        }
        if (i >= source.length()) {
            throw broken("\"[\" is not closed");
        }
        return i + 1;
    }

    private int braceEnd() {
        int open = 1;
        for (int i = position; i < source.length(); i = next(i)) {
            open += source.charAt(i) == '{' ? 1 : source.charAt(i) == '}' ? -1 : 0;
            if (open == 0) {
                return i;
            }
        }
        throw broken("\"{\" is not closed");
    }

    private int next(int index) {
        char c = source.charAt(index);
        return c == '[' ? classEnd(index) : index + (c == '\\' ? 2 : 1);
    }

    private String take(int end) {
        String text = source.substring(position, end);
        position = end;
        return text;
    }

    private boolean skip(char c) {
        boolean found = position < source.length() && source.charAt(position) == c;
        position += found ? 1 : 0;
        return found;
    }

    private @Nullable Matcher peek(Pattern token) {
        Matcher matcher =
                token.matcher(source).region(position, source.length()).useTransparentBounds(true);
        return matcher.lookingAt() ? matcher : null;
    }

    private @Nullable Matcher read(Pattern token) {
        Matcher matcher = peek(token);
        if (matcher != null) {
            position = matcher.end();
        }
        return matcher;
    }

    private RoutePatternException broken(String reason) {
        return new RoutePatternException(
                "The expression \"" + source + "\" is broken near position " + position + ": " + reason + ".",
                "Mend it, or put a backslash before a character that is meant as text.");
    }
}
