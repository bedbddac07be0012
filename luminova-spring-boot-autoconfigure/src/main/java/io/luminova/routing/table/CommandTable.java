package io.luminova.routing.table;

import io.luminova.routing.pattern.CommandPattern;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The part of the route table that holds commands and their guards, each in the order in which they are tried.
 *
 * @param descriptions by group, for those that have one
 */
public record CommandTable(
        List<CommandDefinition> commands, List<GuardDefinition> guards, Map<String, String> descriptions) {
    /** The group of the built-in commands. */
    public static final String BUILT_IN = "luminova";

    public CommandTable {
        commands = commands.isEmpty()
                ? List.of()
                : commands.stream()
                        .sorted(Comparator.comparing(CommandDefinition::fullName)
                                .thenComparing(CommandDefinition::pattern, CommandPattern.NARROWEST))
                        .toList();
        guards = guards.isEmpty()
                ? List.of()
                : guards.stream()
                        .sorted(Comparator.<GuardDefinition, Boolean>comparing(guard -> !guard.isGlobal())
                                .thenComparing(GuardDefinition::group)
                                .thenComparingInt(GuardDefinition::order)
                                .thenComparing(guard -> guard.target().describe()))
                        .toList();
        descriptions = Map.copyOf(descriptions);
    }

    /** Whether it has neither a command nor a guard. */
    public boolean isEmpty() {
        return commands.isEmpty() && guards.isEmpty();
    }

    /** The guards that run before a command, in order. */
    public List<GuardDefinition> guardsOf(CommandDefinition command) {
        Set<Target> seen = new HashSet<>();
        return guards.stream()
                .filter(guard -> guard.guards(command) && seen.add(guard.target()))
                .toList();
    }

    /** This table with the commands, guards and descriptions of another. */
    public CommandTable plus(CommandTable other) {
        Map<String, String> described = new HashMap<>(descriptions);
        described.putAll(other.descriptions);
        return new CommandTable(
                Stream.concat(commands.stream(), other.commands.stream()).toList(),
                Stream.concat(guards.stream(), other.guards.stream()).toList(),
                described);
    }
}
