package io.luminova.routing.table;

import io.luminova.routing.pattern.CommandPattern;

/**
 * One pattern of a command, however it was declared.
 *
 * @param original the command's name in the pattern that this one is an alias of, or else its own
 * @param description empty for none
 */
public record CommandDefinition(
        String group, CommandPattern pattern, String original, Target target, String description) {
    /** Such as {@code blog list}. */
    public String fullName() {
        return group + " " + pattern.command();
    }

    /** A mistake in this definition. */
    public Mistake mistake(String problem, String fix) {
        return new Mistake(target.describe(), group + " " + pattern, problem, fix);
    }
}
