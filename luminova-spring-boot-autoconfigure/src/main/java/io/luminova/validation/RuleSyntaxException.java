package io.luminova.validation;

import jakarta.validation.ConstraintDeclarationException;

/**
 * Says that rules are declared in a way that cannot work, as with an unknown rule or a missing argument. It is a
 * mistake in the program, and never in its input. The message names the field, the rule and the position in the rule
 * string.
 *
 * <p>It is a {@link ConstraintDeclarationException} so that a Jakarta validator passes it on as it is.
 *
 * @see RuleSets#verify(Class)
 */
public final class RuleSyntaxException extends ConstraintDeclarationException {
    private static final long serialVersionUID = 1L;

    private final String field;
    private final String rule;
    private final String rules;
    private final int position;
    private final String problem;

    /**
     * A fault that lies in no rule string.
     *
     * @param owner the class, method or rule set that declares the field, or empty
     * @since 0.3.0
     */
    public RuleSyntaxException(String owner, String field, String problem) {
        this(owner, field, "", "", 0, problem);
    }

    /**
     * A fault at a position of a rule string. The accessors describe the other arguments.
     *
     * @param owner the class, method or rule set that declares the field, or empty
     * @since 0.3.0
     */
    public RuleSyntaxException(String owner, String field, String rule, String rules, int position, String problem) {
        super("Invalid rule" + (rule.isEmpty() ? "s" : " '" + rule + "'")
                + (field.isEmpty() ? "" : " for field '" + field + "'")
                + (owner.isEmpty() ? "" : " of " + owner)
                + (position == 0 ? "" : ", at position " + position + " of \"" + rules + "\"")
                + ": " + problem);
        this.field = field;
        this.rule = rule;
        this.rules = rules;
        this.position = position;
        this.problem = problem;
    }

    /** The field, property or parameter. Empty if the fault is not a single field's. */
    public String field() {
        return field;
    }

    /** The name of the rule. Empty if the fault is not a single rule's. */
    public String rule() {
        return rule;
    }

    /** The whole rule string. */
    public String rules() {
        return rules;
    }

    /** Where in the rule string the fault lies, counted from 1; or 0 if it lies in none. */
    public int position() {
        return position;
    }

    /** What is wrong, and often how to mend it. */
    public String problem() {
        return problem;
    }
}
