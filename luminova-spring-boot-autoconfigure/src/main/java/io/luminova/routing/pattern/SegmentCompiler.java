package io.luminova.routing.pattern;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.pattern.Expr.Group;
import io.luminova.routing.pattern.Expr.Omissible;
import io.luminova.routing.pattern.Expr.Sequence;
import io.luminova.routing.pattern.Expr.Text;
import io.luminova.routing.pattern.Segment.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The second step of {@code PatternParser}: cuts a syntax tree into segments, ranks them, and gives each the cheapest
 * matcher that can decide it.
 */
final class SegmentCompiler {
    private static final Text SLASH = new Text("/");
    private static final Set<String> DOTS = Set.of(".", "..");

    /**
     * The result.
     *
     * @param steps what a lookup walks
     * @param ranks one per segment as written, also for those that the last step covers together
     * @param breadths one per segment as written: among equal ranks, lower is narrower
     * @param whole the pattern as one expression, with its slashes
     */
    @SuppressWarnings("ArrayRecordComponent") // Handed on once, and never compared.
    record Compiled(List<Segment> steps, List<Rank> ranks, int[] breadths, Expr whole) {}

    /** A segment as written. Only the first can lack its slash, as in {@code (/a|/b)}. */
    private record Written(boolean slash, List<Expr> parts) {
        /** The capture that fills the whole segment, if one does. */
        @Nullable
        Group sole() {
            Expr only = parts.size() == 1 ? parts.get(0) : null;
            return only instanceof Omissible omissible ? omissible.group() : only instanceof Group group ? group : null;
        }

        boolean isOptional() {
            return slash && parts.size() == 1 && (parts.get(0) instanceof Omissible || isRoot(parts.get(0)));
        }

        boolean spans() {
            return !slash || new Sequence(parts).spans();
        }

        boolean isLiteral() {
            for (Expr part : parts) {
                if (!(part instanceof Text)) {
                    return false;
                }
            }
            return !spans();
        }

        boolean isBuiltIn() {
            return parts.stream()
                    .allMatch(part -> part instanceof Text
                            || ((part instanceof Omissible omissible ? omissible.group() : part) instanceof Group group
                                    && group.type() != null));
        }

        Expr body() {
            return isOptional() ? requireNonNull(sole()) : new Sequence(parts);
        }

        String leadingText() {
            return parts.get(0) instanceof Text text ? text.text() : "";
        }
    }

    private SegmentCompiler() {}

    static Compiled compile(List<Expr> parts) {
        List<Written> segments = split(parts);
        List<Segment> steps = new ArrayList<>();
        for (int i = 0; i < segments.size(); i++) {
            Written segment = segments.get(i);
            if (segment.spans() || Expr.hasFlags(segment.parts())) {
                steps.add(rest(segments.subList(i, segments.size())));
                break;
            }
            steps.add(single(segment));
        }
        List<Rank> ranks = new ArrayList<>();
        int[] breadths = new int[segments.size()];
        for (int i = 0; i < breadths.length; i++) {
            ranks.add(rank(segments.get(i)));
            breadths[i] = breadth(segments.get(i));
        }
        return new Compiled(steps, ranks, breadths, joined(segments));
    }

    private static List<Written> split(List<Expr> parts) {
        List<Written> segments = new ArrayList<>();
        if (parts.size() == 1 && isSlash(parts.get(0))) {
            return segments;
        }
        for (int i = 0; i < parts.size(); i++) {
            Expr part = parts.get(i);
            boolean slash = isSlash(part);
            // "/admin(:root)" reads as "/admin/(:root)", so that it does not cover "/administrator".
            boolean gluedRoot = isRoot(part) && i > 0 && i == parts.size() - 1 && !isSlash(parts.get(i - 1));
            if (slash || gluedRoot || segments.isEmpty()) {
                segments.add(new Written(slash || gluedRoot, new ArrayList<>()));
            }
            if (!slash) {
                segments.get(segments.size() - 1).parts().add(part);
            }
        }
        for (Written segment : segments) {
            if (segment.parts().isEmpty() || (DOTS.contains(segment.leadingText()) && segment.isLiteral())) {
                throw new RoutePatternException(
                        "It has an empty, \".\" or \"..\" segment, which no path matches.", "Remove that segment.");
            }
        }
        return segments;
    }

    private static boolean isSlash(Expr part) {
        return part instanceof Text text && text.text().equals("/");
    }

    private static boolean isRoot(Expr part) {
        return part instanceof Group group && group.type() == Placeholder.ROOT;
    }

    private static Segment single(Written segment) {
        if (segment.isLiteral()) {
            String text = segment.leadingText();
            int length = text.length();
            return new Segment(Kind.LITERAL, text, (path, start, end, captures) -> end - start == length, text);
        }
        Expr body = segment.body();
        Group sole = segment.sole();
        Placeholder type = sole == null ? null : sole.type();
        TextMatcher matcher = sole != null && type != null
                ? new PlaceholderMatcher(type, sole.capture())
                : segment.isBuiltIn() ? new LinearMatcher(body) : new RegexMatcher(body);
        return step(segment.isOptional() ? Kind.OPTIONAL : Kind.SINGLE, segment.leadingText(), matcher, body);
    }

    private static Segment rest(List<Written> segments) {
        Expr expr = joined(segments);
        Written first = segments.get(0);
        Group sole = segments.size() == 1 ? first.sole() : null;
        TextMatcher matcher;
        if (sole != null && (sole.type() == Placeholder.ROOT || sole.type() == Placeholder.ANY)) {
            matcher = everything(sole.capture(), first.isOptional());
        } else {
            matcher = segments.stream().allMatch(Written::isBuiltIn) ? new LinearMatcher(expr) : new RegexMatcher(expr);
        }
        return step(Kind.REST, first.slash() && !first.isOptional() ? "/" + first.leadingText() : "", matcher, expr);
    }

    private static TextMatcher everything(int capture, boolean optional) {
        return (text, start, end, captures) -> {
            if (captures != null) {
                captures[capture] = end > start ? RoutePath.slice(text, start + 1, end) : null;
            }
            return optional || end > start;
        };
    }

    private static Segment step(Kind kind, String leadingText, TextMatcher matcher, Expr expr) {
        String engine = matcher instanceof RegexMatcher ? " regex " : " built-in ";
        return new Segment(kind, leadingText, matcher, kind + engine + RegexWriter.plain(expr));
    }

    private static Expr joined(List<Written> segments) {
        List<Expr> parts = new ArrayList<>();
        for (Written segment : segments) {
            if (segment.isOptional()) {
                parts.add(Expr.repeat(Expr.sequence(SLASH, segment.body()), 0, 1));
                continue;
            }
            if (segment.slash()) {
                parts.add(SLASH);
            }
            parts.addAll(segment.parts());
        }
        return new Sequence(List.copyOf(parts));
    }

    private static Rank rank(Written segment) {
        if (segment.spans()) {
            return Rank.CATCH_ALL;
        } else if (segment.isOptional()) {
            return Rank.OPTIONAL;
        } else if (segment.isLiteral()) {
            return Rank.LITERAL;
        }
        Group sole = segment.sole();
        if (sole != null) {
            return sole.type() == null ? Rank.EXPRESSION : sole.type().rank;
        }
        boolean textAndCaptures = segment.parts().stream().anyMatch(Text.class::isInstance)
                && !segment.body().captures().isEmpty();
        return textAndCaptures || segment.isBuiltIn() ? Rank.TEXT_AND_CAPTURES : Rank.EXPRESSION;
    }

    /** Orders mixed segments: one with more plain text is narrower, and then one with narrower placeholders. */
    @SuppressWarnings("EnumOrdinal") // Both enums are declared narrowest first.
    private static int breadth(Written segment) {
        int breadth = 0;
        for (Expr part : segment.parts()) {
            if (part instanceof Text text) {
                breadth -= 1000 * text.text().length();
            } else if (part instanceof Expr.Special) {
                // A lookaround only takes matches away.
                breadth -= 500;
            } else {
                Placeholder type =
                        (part instanceof Omissible omissible ? omissible.group() : part) instanceof Group group
                                ? group.type()
                                : null;
                breadth += type == null ? Rank.EXPRESSION.ordinal() : type.rank.ordinal() + type.ordinal();
            }
        }
        return breadth;
    }
}
