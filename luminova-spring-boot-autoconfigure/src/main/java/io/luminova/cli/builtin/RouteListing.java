package io.luminova.cli.builtin;

import io.luminova.routing.pattern.PatternText;
import io.luminova.routing.pattern.RoutePattern;
import io.luminova.routing.table.CommandDefinition;
import io.luminova.routing.table.GuardDefinition;
import io.luminova.routing.table.GuardUse;
import io.luminova.routing.table.PatternIndex;
import io.luminova.routing.table.PrefixScope;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.RouteTable;
import io.luminova.routing.table.Target;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The table as {@code luminova routes} shows it. */
final class RouteListing {
    /** One table of the listing. */
    record Section(String title, List<String> headers, List<List<String>> rows) {}

    private static final int JSON_FORMAT = 1;

    private final RouteTable table;
    private final String filter;

    /** It keeps the entries whose pattern, name or handler holds the filter, in any case. */
    RouteListing(RouteTable table, String filter) {
        this.table = table;
        this.filter = filter.toLowerCase(Locale.ROOT);
    }

    /** Those that have rows. Routes are sorted by pattern, and the rest are in the order in which they get their turn. */
    List<Section> sections() {
        return Stream.of(
                        section(
                                "Routes",
                                List.of("METHOD", "PATTERN", "HANDLER", "NAME", "NOTES"),
                                kept(table.routes())
                                        .sorted(Comparator.<RouteDefinition, String>comparing(
                                                        route -> route.pattern().source())
                                                .thenComparing(route -> Collections.min(route.verbs())))
                                        .map(route -> List.of(
                                                route.methods(),
                                                route.pattern().source(),
                                                RouteLabels.handler(route.target()),
                                                route.name(),
                                                RouteLabels.joined(
                                                        RouteLabels.guards(route),
                                                        RouteLabels.conditions(route),
                                                        limits(route))))),
                        section(
                                "Middleware",
                                List.of("WHEN", "METHOD", "PATTERN", "HANDLER", "NOTES"),
                                middleware()
                                        .map(each -> List.of(
                                                when(each),
                                                each.methods(),
                                                each.lead().source(),
                                                RouteLabels.handler(each.target()),
                                                RouteLabels.joined(
                                                        RouteLabels.guards(each),
                                                        order(each.order()),
                                                        RouteLabels.listed("except", each.except()),
                                                        limits(each))))),
                        section(
                                "Named guards",
                                List.of("NAME", "HANDLER"),
                                declared().map(each -> List.of(each.getKey(), RouteLabels.handler(each.getValue())))),
                        section(
                                "Spring's mappings with named guards",
                                List.of("HANDLER", "GUARDS"),
                                mapped().map(each -> List.of(
                                        RouteLabels.handler(each.getKey()), RouteLabels.guards(each.getValue())))),
                        section(
                                "Error scopes",
                                List.of("METHOD", "PATTERN", "HANDLER", "TAKES", "NOTES"),
                                kept(table.errors())
                                        .map(each -> List.of(
                                                each.methods(),
                                                each.lead().source(),
                                                RouteLabels.handler(each.target()),
                                                RouteLabels.errors(each),
                                                limits(each)))),
                        section(
                                "Commands",
                                List.of("GROUP", "PATTERN", "HANDLER", "DESCRIPTION"),
                                commands()
                                        .map(each -> List.of(
                                                each.group(),
                                                each.pattern().source(),
                                                RouteLabels.handler(each.target()),
                                                each.description()
                                                        .lines()
                                                        .findFirst()
                                                        .orElse("")))),
                        section(
                                "Command guards",
                                List.of("GROUP", "HANDLER", "NOTES"),
                                guards().map(each -> List.of(
                                        each.group(),
                                        RouteLabels.handler(each.target()),
                                        RouteLabels.joined(
                                                order(each.order()), RouteLabels.listed("except", each.except()))))))
                .filter(section -> !section.rows().isEmpty())
                .toList();
    }

    /** A column that no row fills loses its header, and so takes no room. */
    private static Section section(String title, List<String> headers, Stream<List<String>> entries) {
        List<List<String>> rows = entries.toList();
        return new Section(
                title,
                IntStream.range(0, headers.size())
                        .mapToObj(i -> rows.stream().allMatch(row -> row.get(i).isEmpty()) ? "" : headers.get(i))
                        .toList(),
                rows);
    }

    /** What the shown pattern does not say about its paths. */
    private static String limits(RouteDefinition definition) {
        PrefixScope scope = definition.scope();
        if (scope == null || scope.surelyCovers(definition.pattern())) {
            return "";
        } else if (scope.pattern().source().equals(PatternText.EVERYTHING)) {
            return RouteLabels.listed("less", scope.exclude());
        } else if (!definition.lead().equals(scope.pattern())) {
            return "within " + scope;
        }
        boolean whole = definition.pattern().equals(scope.pattern())
                || definition.pattern().source().equals(PatternText.EVERYTHING);
        return RouteLabels.joined(
                whole ? "" : "matching " + definition.pattern(), RouteLabels.listed("less", scope.exclude()));
    }

    private static String order(int order) {
        return order == 0 ? "" : "order " + order;
    }

    private static String when(RouteDefinition middleware) {
        return middleware.kind().name().toLowerCase(Locale.ROOT);
    }

    /** The same content as maps and lists, to be written as JSON. */
    Map<String, Object> asData() {
        Map<String, Object> all = with(
                new LinkedHashMap<>(),
                "format",
                JSON_FORMAT,
                "routes",
                kept(table.routes())
                        .map(route -> with(
                                data(route),
                                "name",
                                route.name(),
                                "consumes",
                                route.consumes(),
                                "produces",
                                route.produces(),
                                "params",
                                route.conditions().params(),
                                "headers",
                                route.conditions().headers(),
                                "version",
                                route.conditions().version()))
                        .toList(),
                "middleware",
                middleware()
                        .map(each -> with(
                                data(each),
                                "when",
                                when(each),
                                "order",
                                each.order(),
                                "except",
                                each.except().stream().map(RoutePattern::source).toList()))
                        .toList(),
                "errors",
                kept(table.errors())
                        .map(each -> with(
                                data(each),
                                "order",
                                each.order(),
                                "everyError",
                                each.target().takesError()))
                        .toList(),
                "commands",
                commands()
                        .map(each -> with(
                                new LinkedHashMap<>(),
                                "group",
                                each.group(),
                                "pattern",
                                each.pattern().source(),
                                "handler",
                                each.target().describe(),
                                "description",
                                each.description()))
                        .toList(),
                "guards",
                guards().map(each -> with(
                                new LinkedHashMap<>(),
                                "group",
                                each.group(),
                                "handler",
                                each.target().describe(),
                                "order",
                                each.order(),
                                "except",
                                each.except()))
                        .toList());
        if (table.hasNamedGuards()) {
            with(
                    all,
                    "namedGuards",
                    declared()
                            .map(each -> with(
                                    new LinkedHashMap<>(),
                                    "name",
                                    each.getKey(),
                                    "handler",
                                    each.getValue().describe()))
                            .toList(),
                    "guardedMappings",
                    mapped().map(each -> with(
                                    new LinkedHashMap<>(),
                                    "handler",
                                    each.getKey().describe(),
                                    "guards",
                                    texts(each.getValue())))
                            .toList());
        }
        return all;
    }

    private static List<String> texts(List<GuardUse> uses) {
        return uses.stream().map(GuardUse::toString).toList();
    }

    private static Map<String, Object> data(RouteDefinition definition) {
        Map<String, Object> data = with(
                new LinkedHashMap<>(),
                "methods",
                definition.verbs(),
                "pattern",
                definition.pattern().source(),
                "handler",
                definition.target().describe());
        if (!definition.guards().isEmpty()) {
            data.put("guards", texts(definition.guards()));
        }
        PrefixScope scope = definition.scope();
        return scope == null ? data : with(data, "prefix", scope.pattern().source(), "exclude", scope.exclude());
    }

    private static Map<String, Object> with(Map<String, Object> data, Object... keysAndValues) {
        for (int i = 0; i < keysAndValues.length; i += 2) {
            data.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return data;
    }

    private Stream<RouteDefinition> middleware() {
        return Stream.of(table.before(), table.after(), table.always()).flatMap(this::kept);
    }

    private Stream<Map.Entry<String, Target.OfMethod>> declared() {
        return table.named().declared().entrySet().stream().filter(each -> fits(each.getKey(), each.getValue()));
    }

    private Stream<Map.Entry<Target.OfMethod, List<GuardUse>>> mapped() {
        return table.named().mapped().entrySet().stream()
                .filter(each -> fits(RouteLabels.guards(each.getValue()), each.getKey()))
                .sorted(Comparator.comparing(each -> each.getKey().describe()));
    }

    private Stream<RouteDefinition> kept(PatternIndex<RouteDefinition> index) {
        return index.values().stream()
                .filter(each ->
                        fits(each.lead() + " " + each.name() + " " + RouteLabels.guards(each.guards()), each.target()));
    }

    private Stream<CommandDefinition> commands() {
        return table.commands().commands().stream()
                .filter(each -> fits(each.group() + " " + each.pattern(), each.target()));
    }

    private Stream<GuardDefinition> guards() {
        return table.commands().guards().stream().filter(each -> fits(each.group(), each.target()));
    }

    private boolean fits(String text, Target target) {
        return (text + " " + RouteLabels.handler(target))
                .toLowerCase(Locale.ROOT)
                .contains(filter);
    }
}
