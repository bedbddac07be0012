package io.luminova.routing.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A compiled pattern of a command, such as {@code list/limit/(:int)}.
 *
 * @param source as it was written, with no slash at either end
 * @param command its first segment
 * @param words further plain segments that no value follows, as in {@code cache/clear}
 */
public record CommandPattern(String source, String command, List<String> words, List<CommandValue> values) {
    /** The order in which the patterns of one command are tried: the one that asks for most comes first. */
    public static final Comparator<CommandPattern> NARROWEST = Comparator.<CommandPattern>comparingInt(
                    pattern -> -pattern.words.size())
            .thenComparingLong(pattern -> -pattern.values.stream()
                    .filter(value -> !value.capture().optional())
                    .count())
            .thenComparingInt(pattern -> pattern.values.size())
            .thenComparing(
                    pattern -> pattern.values.stream().map(CommandValue::shape).toArray(RoutePattern[]::new),
                    (a, b) -> Arrays.compare(a, b, RoutePattern.NARROWEST))
            .thenComparing(CommandPattern::source);

    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}_.:-]*");
    private static final Pattern ENCLOSED = Pattern.compile("\\(.*\\)|\\{.*}", Pattern.DOTALL);

    /** Whether a text can be the name of a group, a command or a value. */
    public static boolean isWord(String text) {
        return WORD.matcher(text).matches();
    }

    /**
     * Compiles a pattern.
     *
     * @throws RoutePatternException if it is broken
     */
    public static CommandPattern parse(String pattern, PatternParser parser) {
        try {
            return parse(WrittenSegments.of(pattern), parser);
        } catch (RoutePatternException e) {
            throw e.in(pattern);
        }
    }

    private static CommandPattern parse(List<String> segments, PatternParser parser) {
        if (segments.isEmpty() || !isWord(segments.get(0))) {
            throw new RoutePatternException(
                    "A command's pattern starts with the command's name.",
                    "Write one of letters, digits and _ . : -, as in \"list\" or \"list/limit/(:int)\".");
        }
        List<String> words = new ArrayList<>();
        List<CommandValue> values = new ArrayList<>();
        int unnamed = 0;
        for (int i = 1; i < segments.size(); i++) {
            String segment = segments.get(i);
            if (isWord(segment)) {
                words.add(segment);
                continue;
            }
            String name = i > 1 && isWord(segments.get(i - 1)) ? words.remove(words.size() - 1) : "";
            RoutePattern shape = parser.parse(segment);
            if (shape.captures().size() != 1 || !ENCLOSED.matcher(segment).matches()) {
                throw new RoutePatternException(
                        "\"" + segment + "\" is neither a name nor one value.",
                        "Give each placeholder, or expression in parentheses, a segment of its own.");
            }
            Capture own = shape.captures().get(0);
            String key = !own.key().equals("1") ? own.key() : name.isEmpty() ? String.valueOf(++unnamed) : name;
            if (values.stream()
                    .anyMatch(other -> other.capture().key().equals(key)
                            || (!name.isEmpty() && other.name().equals(name)))) {
                throw new RoutePatternException("Two of its values have one name.", "Rename one of them.");
            }
            values.add(new CommandValue(name, segment, shape, new Capture(key, own.optional(), own.type())));
        }
        return new CommandPattern(String.join("/", segments), segments.get(0), List.copyOf(words), List.copyOf(values));
    }

    /** Equal for patterns that take the same command lines, whatever their spelling and the order of their pairs. */
    public Object signature() {
        return List.of(
                command,
                Set.copyOf(words),
                values.stream()
                        .sorted(Comparator.comparing(CommandValue::name))
                        .map(value -> List.of(
                                value.name(), value.shape(), value.type().equals("value")))
                        .toList());
    }

    @Override
    public String toString() {
        return source;
    }
}
