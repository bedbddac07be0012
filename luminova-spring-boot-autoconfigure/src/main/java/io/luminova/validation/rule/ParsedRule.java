package io.luminova.validation.rule;

import java.util.List;

/**
 * One rule of a rule string, before its meaning is looked up.
 *
 * @param name as written, in lower case
 * @param offset where it starts in the rule string
 */
record ParsedRule(String name, List<Argument> arguments, int offset) {
    String canonicalName() {
        return Catalog.canonical(name);
    }

    InvalidRuleException invalid(String problem) {
        return new InvalidRuleException(name, offset, problem);
    }
}
