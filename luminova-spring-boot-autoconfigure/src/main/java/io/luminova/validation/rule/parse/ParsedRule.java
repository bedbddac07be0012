package io.luminova.validation.rule.parse;

import java.util.List;

/**
 * One rule of a rule string.
 *
 * @param name as written, in lower case
 * @param canonicalName the name of the definition that it stands for
 * @param offset where it starts in the rule string
 * @param colon whether its arguments follow a colon
 */
public record ParsedRule(
        String name, String canonicalName, Dialect dialect, List<RuleArgument> arguments, int offset, boolean colon) {
    /** As the parser finds it, before its meaning is looked up. */
    ParsedRule(String name, List<RuleArgument> arguments, int offset, boolean colon) {
        this(name, name, Dialect.APPLICATION, arguments, offset, colon);
    }

    public ParsedRule meaning(String definition, Dialect of) {
        return new ParsedRule(name, definition, of, arguments, offset, colon);
    }

    public ParsedRule with(List<RuleArgument> others) {
        return new ParsedRule(name, canonicalName, dialect, others, offset, colon);
    }

    /** Whether it is the built-in rule of this name. */
    public boolean is(String builtIn) {
        return dialect != Dialect.APPLICATION && canonicalName.equals(builtIn);
    }

    public InvalidRuleException invalid(String problem) {
        return new InvalidRuleException(name, offset, problem);
    }
}
