package io.luminova.validation.rule.parse;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A rule string cannot be compiled. The public API reports it as a {@code RuleSyntaxException}. */
public final class InvalidRuleException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String rule;
    private final int offset;
    private final String problem;
    private transient @Nullable FieldDefinition field;

    public InvalidRuleException(String rule, int offset, String problem) {
        super(problem);
        this.rule = rule;
        this.offset = offset;
        this.problem = problem;
    }

    public InvalidRuleException in(FieldDefinition field) {
        this.field = field;
        return this;
    }

    public FieldDefinition field() {
        return Objects.requireNonNull(field);
    }

    /** The rule's name as written, or empty if the fault lies outside any rule. */
    public String rule() {
        return rule;
    }

    /** Where the fault lies in the rule string, from 0. */
    public int offset() {
        return offset;
    }

    public String problem() {
        return problem;
    }
}
