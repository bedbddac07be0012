package io.luminova.routing.table;

import io.luminova.routing.pattern.PatternText;
import io.luminova.routing.pattern.RoutePattern;
import java.util.function.Consumer;

/**
 * Finds, at start-up, declarations that work but are probably not what was meant. They get a warning, and do not stop
 * the start.
 */
public final class TableWarnings {
    private TableWarnings() {}

    public static void find(RouteTable table, Consumer<Mistake> warnings) {
        for (RouteDefinition definition : table.definitions()) {
            readsAsPrepended(definition, warnings);
            RoutePattern before = definition.unmounted();
            if (before != null && definition.kind() == RouteDefinition.Kind.ROUTE) {
                table.before().values().forEach(guard -> leavesItsGuard(definition, before, guard, table, warnings));
            }
        }
    }

    /** Under the prefix {@code /orders}, {@code /{id}} matches {@code /orders} and nothing else, and <code>/{*path}</code> captures "orders" too. */
    private static void readsAsPrepended(RouteDefinition definition, Consumer<Mistake> warnings) {
        PrefixScope scope = definition.scope();
        RoutePattern pattern = definition.pattern();
        if (scope != null
                && pattern.leadingLiterals().size()
                        < scope.pattern().leadingLiterals().size()
                && (!pattern.hasCatchAll() || pattern.source().contains("/{*"))) {
            warnings.accept(definition.mistake(
                    "Its prefix " + scope
                            + " is not prepended, so the pattern must match the prefix's own segments too.",
                    "Set relative = true on @Prefix, or write the whole path: \""
                            + PatternText.join(scope.pattern().source(), pattern.source()) + "\"."));
        }
    }

    private static void leavesItsGuard(
            RouteDefinition route,
            RoutePattern before,
            RouteDefinition guard,
            RouteTable table,
            Consumer<Mistake> warnings) {
        if (!guard.lead().leadingLiterals().isEmpty()
                && guard.lead()
                        .leadingLiterals()
                        .get(0)
                        .equals(before.leadingLiterals().stream().findFirst().orElse(""))
                && guard.lead().mayOverlap(before)
                && table.before().values().stream()
                        .noneMatch(other -> other.target().equals(guard.target())
                                && other.lead().mayOverlap(route.pattern()))) {
            warnings.accept(route.mistake(
                    "Spring's prefix for its class puts it outside of the guard "
                            + guard.target().describe() + " on \"" + guard.lead() + "\".",
                    "If that guard is meant for it, give the guard the whole path."));
        }
    }
}
