package io.luminova.routing.pattern;

import io.luminova.routing.pattern.Expr.Choice;
import io.luminova.routing.pattern.Expr.Group;
import io.luminova.routing.pattern.Expr.Omissible;
import io.luminova.routing.pattern.Expr.Repeat;
import io.luminova.routing.pattern.Expr.Sequence;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the text of a pattern into a {@code RoutePattern}, at start-up. It knows the built-in placeholders and the
 * application's.
 */
public final class PatternParser {
    private final Map<String, String> placeholders;

    /** Makes a parser that also knows the given placeholders: regular expressions by name. */
    public PatternParser(Map<String, String> placeholders) {
        this.placeholders = Collections.unmodifiableMap(new TreeMap<>(placeholders));
    }

    /** The names that an application cannot give to a placeholder of its own. */
    public static List<String> builtInNames() {
        return Stream.concat(
                        Stream.of("optional"), Stream.of(Placeholder.values()).flatMap(type -> type.names.stream()))
                .toList();
    }

    /**
     * Compiles a pattern.
     *
     * @throws RoutePatternException if it is broken
     */
    public RoutePattern parse(String pattern) {
        String source = PatternText.normalize(pattern);
        ExprParser parser = new ExprParser(source, placeholders);
        try {
            List<Expr> parts = parser.parse();
            return new RoutePattern(
                    source, SegmentCompiler.compile(parts), captures(new Sequence(parts), parser.captureNames()));
        } catch (RoutePatternException e) {
            throw e.in(source);
        }
    }

    /** Compiles a prefix, which without a catch-all of its own covers all below it too. */
    public RoutePattern parsePrefix(String prefix) {
        RoutePattern pattern = parse(prefix);
        return pattern.hasCatchAll() ? pattern : parse(PatternText.join(prefix, PatternText.EVERYTHING));
    }

    private static List<Capture> captures(Expr pattern, List<@Nullable String> names) {
        BitSet certain = new BitSet();
        collectCertain(pattern, certain);
        List<Capture> captures = new ArrayList<>();
        int unnamed = 0;
        for (Group group : pattern.captures()) {
            String name = names.get(group.capture());
            captures.add(new Capture(
                    name != null ? name : String.valueOf(++unnamed), !certain.get(group.number()), group.type()));
        }
        return List.copyOf(captures);
    }

    private static void collectCertain(Expr expr, BitSet certain) {
        if (expr instanceof Group group) {
            certain.set(group.number());
        } else if (!(expr instanceof Omissible
                || expr instanceof Choice
                || (expr instanceof Repeat repeat && repeat.min() == 0))) {
            for (Expr child : expr.children()) {
                collectCertain(child, certain);
            }
        }
    }
}
