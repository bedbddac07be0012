package io.luminova.routing.scan;

import io.luminova.routing.pattern.CommandPattern;
import io.luminova.routing.pattern.PatternParser;
import io.luminova.routing.pattern.RoutePatternException;
import io.luminova.routing.table.CommandDefinition;
import io.luminova.routing.table.CommandTable;
import io.luminova.routing.table.GuardDefinition;
import io.luminova.routing.table.Target;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.util.StringUtils;

/**
 * Compiles the declarations of commands and their guards for {@code DeclarationCompiler}. One with a mistake is
 * reported and left out.
 */
final class CommandCompiler {
    private static final Set<String> RESERVED = Set.of(CommandTable.BUILT_IN, GuardDefinition.GLOBAL, "help");

    private final DeclarationCollector declarations;
    private final PatternParser parser;
    private final Map<List<Object>, CommandDefinition> commands = new LinkedHashMap<>();

    CommandCompiler(DeclarationCollector declarations, PatternParser parser) {
        this.declarations = declarations;
        this.parser = parser;
    }

    CommandTable compile() {
        for (CommandDeclaration command : declarations.commands) {
            if (command.target != null && hasUsableGroup(command, command.target)) {
                define(command, command.target);
            }
        }
        List<GuardDefinition> guards = new ArrayList<>();
        for (GuardDeclaration guard : declarations.guards) {
            if (guard.target != null) {
                List<String> except = guard.except.stream()
                        .map(name -> StringUtils.trimLeadingCharacter(name.strip(), '/'))
                        .toList();
                guards.add(new GuardDefinition(guard.group, guard.target, guard.order, except));
            }
        }
        return new CommandTable(List.copyOf(commands.values()), guards, declarations.groupDescriptions);
    }

    private boolean hasUsableGroup(CommandDeclaration command, Target target) {
        String group = command.group;
        if (group.isEmpty()) {
            declarations.mistake(
                    target.describe(),
                    command.patterns.get(0),
                    "This command has no group.",
                    "Name one in @Group, or declare the command inside router.group.");
        } else if (RESERVED.contains(group)) {
            declarations.mistake(target.describe(), group, "This name of a group is reserved.", "Choose another.");
        } else if (!CommandPattern.isWord(group)) {
            declarations.mistake(
                    target.describe(),
                    group,
                    "A group cannot have this name.",
                    "Use one word of letters, digits and _ . : -.");
        } else {
            return true;
        }
        return false;
    }

    private void define(CommandDeclaration command, Target target) {
        String original = null;
        for (String written : command.patterns) {
            try {
                CommandPattern pattern = CommandPattern.parse(declarations.resolve(written), parser);
                original = original == null ? pattern.command() : original;
                add(new CommandDefinition(command.group, pattern, original, target, command.description));
            } catch (RoutePatternException e) {
                declarations.mistake(target.describe(), e.pattern(), e.problem(), e.fix());
            }
        }
    }

    private void add(CommandDefinition command) {
        CommandDefinition earlier =
                commands.putIfAbsent(List.of(command.group(), command.pattern().signature()), command);
        if (earlier != null && !earlier.target().equals(command.target())) {
            declarations.mistakes.add(command.mistake(
                    earlier.target().describe() + " is the same command (\"" + earlier.pattern() + "\").",
                    "Remove one of them, or tell them apart by name or values."));
        }
    }
}
