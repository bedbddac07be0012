package io.luminova.cli.builtin;

import io.luminova.cli.terminal.Printable;
import io.luminova.routing.table.Audit;
import io.luminova.routing.table.GuardUse;
import io.luminova.routing.table.RouteTable;
import io.luminova.routing.table.Target;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Puts an audit into words. */
final class AuditReport {
    private static final int MOST_TAKERS = 5;

    private final List<String> lines = new ArrayList<>();

    private AuditReport() {}

    static List<String> lines(Audit audit, RouteTable table) {
        AuditReport report = new AuditReport();
        report.section(
                "Routes that can never win",
                audit.shadowed(),
                AuditReport::shadowed,
                "Narrow the routes that take its requests, or remove it.");
        report.section(
                "Overlaps that only a tie-break settles",
                audit.ties(),
                AuditReport::tie,
                "Make the patterns exclude each other, or add a more specific route for what they share.");
        report.section(
                "Middleware that covers no route",
                audit.idle(),
                middleware -> List.of(RouteLabels.of(middleware)),
                "Check its pattern, methods and exceptions. It is in order if it guards one of Spring's own mappings.");
        report.section(
                "Not analysed",
                audit.unanalysed(),
                definition -> List.of(RouteLabels.of(definition)),
                "They have a back-reference, a lookbehind, a flag or the like, or are too complex. These are no findings.");
        report.namedGuards(table);
        int middleware = table.middleware().size();
        report.lines.add((audit.findings() == 0 ? "No findings" : count(audit.findings(), "finding")) + " in "
                + count(table.routes().values().size(), "route") + " and " + middleware + " middleware.");
        report.lines.add(RouteLabels.UNSEEN);
        return report.lines;
    }

    /** No finding: a library may bring guards that the application does not need. */
    private void namedGuards(RouteTable table) {
        Map<String, Set<Target>> users = new TreeMap<>();
        table.named().declared().keySet().forEach(name -> users.put(name, new HashSet<>()));
        BiConsumer<Target, List<GuardUse>> note = (user, uses) -> uses.forEach(use ->
                users.computeIfAbsent(use.name(), name -> new HashSet<>()).add(user));
        table.definitions().forEach(definition -> note.accept(definition.target(), definition.guards()));
        table.named().mapped().forEach(note);
        section(
                "Named guards",
                List.copyOf(users.entrySet()),
                guard -> List.of(guard.getKey() + ": "
                        + (guard.getValue().isEmpty()
                                ? "unused"
                                : count(guard.getValue().size(), "use"))),
                "An unused one protects nothing: name it in @Guarded, or remove it. These are no findings.");
    }

    private static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    private <T> void section(String title, List<T> entries, Function<T, List<String>> describe, String advice) {
        if (entries.isEmpty()) {
            return;
        }
        lines.add(title + " (" + entries.size() + ")");
        entries.stream()
                .flatMap(entry -> describe.apply(entry).stream())
                .forEach(line -> lines.add("  " + Printable.line(line)));
        lines.addAll(List.of(advice, ""));
    }

    private static List<String> shadowed(Audit.Shadowed finding) {
        List<String> lines = new ArrayList<>(List.of(RouteLabels.of(finding.route())));
        if (finding.by().isEmpty()) {
            lines.add("    matches no path");
            return lines;
        }
        finding.by().stream().limit(MOST_TAKERS).forEach(taker -> lines.add("    loses to  " + RouteLabels.of(taker)));
        if (finding.by().size() > MOST_TAKERS) {
            lines.add("    and to " + (finding.by().size() - MOST_TAKERS) + " more");
        }
        lines.add(example(finding.example()));
        return lines;
    }

    private static List<String> tie(Audit.Tie tie) {
        return List.of(
                RouteLabels.of(tie.loser()), "    loses to  " + RouteLabels.of(tie.winner()), example(tie.example()));
    }

    private static String example(Audit.@Nullable Example example) {
        return example == null
                ? "    The table confirmed no example: a pattern that is not analysed may take it."
                : "    example   " + example;
    }
}
