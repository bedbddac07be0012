package io.luminova.routing.table;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.pattern.RoutePattern;
import java.util.List;

/**
 * The paths that a prefix covers. A definition under that prefix applies only to these.
 *
 * @param pattern matches them, apart from the exclusions
 * @param exclude paths such as {@code /admin} that are left out with all below them
 */
public record PrefixScope(RoutePattern pattern, List<String> exclude) {
    public boolean covers(RoutePath path) {
        for (String excluded : exclude) {
            if (path.isUnder(excluded)) {
                return false;
            }
        }
        return pattern.matches(path);
    }

    /** True only if it covers every path of the pattern, so that no request needs to check it. */
    public boolean surelyCovers(RoutePattern other) {
        List<String> literals = other.leadingLiterals();
        if (other.isLiteral()) {
            return covers(RoutePath.parse(requireNonNull(other.expand(List.of()))));
        }
        List<String> base = pattern.leadingLiterals();
        return exclude.isEmpty()
                && pattern.isSubtree()
                && literals.size() >= base.size()
                && literals.subList(0, base.size()).equals(base);
    }

    @Override
    public String toString() {
        return pattern + (exclude.isEmpty() ? "" : " less " + String.join(", ", exclude));
    }
}
