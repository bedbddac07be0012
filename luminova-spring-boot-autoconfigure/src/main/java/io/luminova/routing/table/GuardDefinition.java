package io.luminova.routing.table;

import java.util.Collections;
import java.util.List;

/**
 * A compiled guard for commands, as the {@code CommandTable} holds it.
 *
 * @param group the group that it guards, or {@link #GLOBAL}
 * @param except what it skips, each as {@code command}, {@code group command} or {@code group *}
 */
public record GuardDefinition(String group, Target target, int order, List<String> except) {
    /** In place of a group: every command. */
    public static final String GLOBAL = "global";

    public boolean isGlobal() {
        return group.equals(GLOBAL);
    }

    /** Whether the command is in its group, be it excepted or not. */
    public boolean reaches(CommandDefinition command) {
        return isGlobal() || group.equals(command.group());
    }

    /** Whether it runs before the command. */
    public boolean guards(CommandDefinition command) {
        return reaches(command) && Collections.disjoint(except, exceptionsFor(command));
    }

    /** The entries of {@link #except} that would skip a command. An alias is skipped with its original. */
    public static List<String> exceptionsFor(CommandDefinition command) {
        return List.of(
                command.pattern().command(),
                command.original(),
                command.fullName(),
                command.group() + " " + command.original(),
                command.group() + " *");
    }

    /** A mistake in this definition. */
    public Mistake mistake(String problem, String fix) {
        return new Mistake(target.describe(), group, problem, fix);
    }
}
