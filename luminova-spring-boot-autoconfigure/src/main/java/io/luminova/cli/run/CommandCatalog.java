package io.luminova.cli.run;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.pattern.CommandPattern;
import io.luminova.routing.table.CommandDefinition;
import io.luminova.routing.table.CommandTable;
import io.luminova.routing.table.GuardDefinition;
import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.Target;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Holds every command with its guards, by group and name. {@link CommandRunner} builds it once from the route table,
 * and looks each command line up in it.
 */
final class CommandCatalog {
    private final SortedMap<String, SortedMap<String, List<CommandForm>>> groups = new TreeMap<>();
    private final Map<String, String> descriptions;

    CommandCatalog(CommandTable table, CommandPlanner planner, Consumer<Mistake> mistakes) {
        this.descriptions = table.descriptions();
        Map<GuardDefinition, CommandStep> guards = new HashMap<>();
        table.guards().forEach(guard -> guards.put(guard, planner.guard(guard)));
        Map<Target, List<CommandPattern>> patterns = table.commands().stream()
                .collect(Collectors.groupingBy(
                        CommandDefinition::target,
                        Collectors.mapping(CommandDefinition::pattern, Collectors.toList())));
        for (CommandDefinition command : table.commands()) {
            CommandForm form = new CommandForm(
                    command,
                    planner.command(command, requireNonNull(patterns.get(command.target()))),
                    table.guardsOf(command).stream()
                            .map(guard -> requireNonNull(guards.get(guard)))
                            .toList());
            checkOptions(form, mistakes);
            groups.computeIfAbsent(command.group(), unused -> new TreeMap<>())
                    .computeIfAbsent(command.pattern().command(), unused -> new ArrayList<>())
                    .add(form);
        }
        table.guards().forEach(guard -> checkGuard(guard, table, mistakes));
    }

    Set<String> groups() {
        return groups.keySet();
    }

    String description(String group) {
        return descriptions.getOrDefault(group, "");
    }

    /** The forms of each command, in the order in which they are tried. Empty for an unknown group. */
    Map<String, List<CommandForm>> commands(String group) {
        return groups.getOrDefault(group, Collections.emptySortedMap());
    }

    private static void checkOptions(CommandForm form, Consumer<Mistake> mistakes) {
        Map<String, DeclaredOption> seen = new HashMap<>();
        for (CommandStep step : form.steps()) {
            for (DeclaredOption option : step.options()) {
                for (String name : option.names()) {
                    DeclaredOption other = seen.putIfAbsent(name, option);
                    if (other != null && (step.options().contains(other) || !isSame(option, other))) {
                        mistakes.accept(
                                form.definition()
                                        .mistake(
                                                "The option " + name
                                                        + " is declared twice, by this command or its guards.",
                                                "Rename one. A guard and a command can share an option with the same names and type."));
                    }
                }
            }
        }
    }

    private static boolean isSame(DeclaredOption a, DeclaredOption b) {
        return Set.copyOf(a.names()).equals(Set.copyOf(b.names()))
                && a.spec().type() == b.spec().type()
                && a.spec().required() == b.spec().required();
    }

    private void checkGuard(GuardDefinition guard, CommandTable table, Consumer<Mistake> mistakes) {
        if (!guard.isGlobal() && !groups.containsKey(guard.group())) {
            mistakes.accept(guard.mistake(
                    guard.group().isEmpty()
                            ? "This guard names no group."
                            : "No command has the group of this guard."
                                    + UsageMessages.suggestion(guard.group(), groups()),
                    "Name one of " + String.join(", ", groups()) + ", or make the guard global."));
            return;
        }
        Set<String> known = table.commands().stream()
                .filter(guard::reaches)
                .flatMap(command -> GuardDefinition.exceptionsFor(command).stream())
                .collect(Collectors.toSet());
        for (String except : guard.except()) {
            if (!known.contains(except)) {
                mistakes.accept(guard.mistake(
                        "It excepts \"" + except + "\", which is none of the commands that it guards."
                                + UsageMessages.suggestion(except, known),
                        "Write \"command\", \"group command\" or \"group *\"."));
            }
        }
    }
}
