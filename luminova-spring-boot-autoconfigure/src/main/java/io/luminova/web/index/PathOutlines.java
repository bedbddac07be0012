package io.luminova.web.index;

import io.luminova.routing.pattern.PatternParser;
import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.pattern.RoutePattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.PathContainer;

/**
 * Simplifies Spring's patterns and request paths into outlines, which {@code MappingIndex} can look up in the tree.
 * Whenever a pattern matches a path in Spring, one of the pattern's outlines matches the path's outline. The reverse
 * need not hold, since Spring checks each candidate.
 *
 * <p>An outline ignores case, white space and a final slash, because some of Spring's settings do.
 */
final class PathOutlines {

    private static final String ONE_SEGMENT = "/(:string)";
    private static final String THE_REST = "/(:root)";
    private static final PatternParser PARSER = new PatternParser(Map.of());

    /** The outline of a pattern that cannot be read. */
    static final RoutePattern EVERY_PATH = PARSER.parse(THE_REST);

    private PathOutlines() {}

    /** The outlines of a pattern of {@code PathPatternParser} or {@code AntPathMatcher}. */
    static List<RoutePattern> ofPattern(String pattern) {
        if (!pattern.isEmpty() && !pattern.startsWith("/")) {
            return List.of(EVERY_PATH);
        }
        String[] segments = pattern.split("/", -1);
        int end = pattern.endsWith("/") ? segments.length - 1 : segments.length;
        List<String> steps = new ArrayList<>();
        for (int i = 1; i < end; i++) {
            String segment = segments[i];
            StringBuilder literal = new StringBuilder();
            // A backslash may hide a slash inside an expression, so that the next segment is none.
            if (segment.contains("**")
                    || segment.contains("{*")
                    || segment.endsWith("\\")
                    || !append(literal, segment, 0, segment.length())) {
                return List.of(parse(withoutLastWildcard(steps), THE_REST));
            }
            steps.add(
                    segment.chars().anyMatch(c -> c == '*' || c == '?' || c == '{') ? ONE_SEGMENT : literal.toString());
        }
        List<String> shorter = withoutLastWildcard(steps);
        return shorter.size() == steps.size()
                ? List.of(parse(steps, ""))
                : List.of(parse(steps, ""), parse(shorter, ""));
    }

    /** A last wildcard may match the nothing that follows a final slash. */
    private static List<String> withoutLastWildcard(List<String> steps) {
        int last = steps.size() - 1;
        return last >= 0 && steps.get(last).equals(ONE_SEGMENT) ? steps.subList(0, last) : steps;
    }

    private static RoutePattern parse(List<String> steps, String ending) {
        String text = String.join("", steps) + ending;
        return PARSER.parse(text.isEmpty() ? "/" : text);
    }

    /** The outline of a path as {@code PathPattern} sees it, or null if it has an empty segment. */
    static @Nullable RoutePath ofPath(PathContainer path) {
        List<PathContainer.Element> elements = path.elements();
        StringBuilder outline = new StringBuilder(path.value().length() + 1);
        for (int i = 0; i < elements.size(); i++) {
            boolean fits = elements.get(i) instanceof PathContainer.PathSegment segment
                    ? i % 2 == 1
                            && append(
                                    outline,
                                    segment.valueToMatch(),
                                    0,
                                    segment.valueToMatch().length())
                    : i % 2 == 0;
            if (!fits) {
                return null;
            }
        }
        return path(outline);
    }

    /** The outline of a decoded path as {@code AntPathMatcher} sees it, or null if it has an empty segment. */
    static @Nullable RoutePath ofPath(String path) {
        StringBuilder outline = new StringBuilder(path.length() + 1);
        int start = path.startsWith("/") ? 1 : 0;
        while (start < path.length()) {
            int slash = path.indexOf('/', start);
            int end = slash < 0 ? path.length() : slash;
            if (!append(outline, path, start, end)) {
                return null;
            }
            start = end + 1;
        }
        return path(outline);
    }

    private static RoutePath path(StringBuilder outline) {
        return RoutePath.parse(outline.isEmpty() ? "/" : outline.toString());
    }

    /**
     * Adds a slash and a segment in letters and digits, which need no quoting in a pattern and no decoding in a path.
     *
     * @return false if the segment is blank
     */
    private static boolean append(StringBuilder outline, String text, int start, int end) {
        int before = outline.append('/').length();
        int at = start;
        while (at < end) {
            int c = text.codePointAt(at);
            at += Character.charCount(c);
            if (c > ' ') {
                // The same folding as in equalsIgnoreCase.
                int folded = Character.toLowerCase(Character.toUpperCase(c));
                boolean plain = (folded >= 'a' && folded <= 'z') || (folded >= '0' && folded <= '9');
                outline.append((char) (plain ? folded : 'a' + folded % 26));
            }
        }
        return outline.length() > before;
    }
}
