package io.luminova.routing.pattern;

import io.luminova.routing.pattern.Expr.Choice;
import io.luminova.routing.pattern.Expr.Group;
import io.luminova.routing.pattern.Expr.Repeat;
import io.luminova.routing.pattern.Expr.Special;
import io.luminova.routing.pattern.Expr.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Builds a path from a pattern and values for its captures, when {@code RoutePattern} is asked for a link. */
final class PathBuilder {
    private final StringBuilder text = new StringBuilder();
    private final List<@Nullable String> values;

    private PathBuilder(List<@Nullable String> values) {
        this.values = values;
    }

    static @Nullable String expand(RoutePattern pattern, List<@Nullable String> given) {
        List<Capture> captures = pattern.captures();
        if (given.size() > captures.size()) {
            return null;
        }
        List<@Nullable String> values = new ArrayList<>(given);
        for (int i = given.size(); i < captures.size(); i++) {
            Capture capture = captures.get(i);
            values.add(capture.type() == Placeholder.ROOT && !capture.optional() ? "" : null);
        }
        PathBuilder builder = new PathBuilder(values);
        builder.write(pattern.expr());
        String encoded = PercentCoding.encode(builder.text.toString());
        // Reading the result back is what refuses every value that the pattern would not take, or take otherwise.
        RoutePath path = RoutePath.parse(encoded);
        @Nullable String[] readBack = path.isRoutable() ? pattern.match(path) : null;
        if (readBack == null || !Arrays.asList(readBack).equals(values)) {
            return null;
        }
        return path.text().isEmpty() ? "/" : PercentCoding.encode(path.text());
    }

    private void write(Expr expr) {
        if (expr instanceof Text literal) {
            text.append(literal.text());
        } else if (expr instanceof Group group) {
            String value = Objects.requireNonNullElse(values.get(group.capture()), "");
            text.append(group.spans() ? value : value.replace('/', RoutePath.ENCODED_SLASH));
        } else if (expr instanceof Repeat repeat) {
            for (int i = 0; i < Math.max(repeat.min(), hasValue(repeat) ? 1 : 0); i++) {
                write(repeat.body());
            }
        } else if (expr instanceof Choice choice) {
            write(choice.options().stream()
                    .filter(this::hasValue)
                    .findFirst()
                    .orElse(choice.options().get(0)));
        } else if (!(expr instanceof Special special && special.isLookaround())) {
            expr.children().forEach(this::write);
        }
    }

    private boolean hasValue(Expr expr) {
        return expr.captures().stream()
                .map(group -> values.get(group.capture()))
                .anyMatch(value -> value != null && !value.isEmpty());
    }
}
