package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.MarkerCheck;
import io.luminova.validation.rule.PresenceCheck;
import io.luminova.validation.rule.RuleDefinition;
import java.util.List;

/** Rules about whether a value must be there, and those that change it before the checks. {@code FieldRules} applies them. */
final class PresenceRules {

    private PresenceRules() {}

    static List<RuleDefinition> all() {
        return List.of(
                RuleDefinition.of("nullable", new MarkerCheck()),
                RuleDefinition.of("trim", new MarkerCheck()),
                new RuleDefinition("default", 0, 1, call -> new MarkerCheck()),
                RuleDefinition.of("required", PresenceCheck.required(run -> true)),
                new RuleDefinition(
                        "required_if",
                        2,
                        RuleDefinition.ANY,
                        call -> PresenceCheck.required(FieldConditions.hasValue(call, false))),
                new RuleDefinition(
                        "required_with",
                        1,
                        RuleDefinition.ANY,
                        call -> PresenceCheck.required(FieldConditions.any(call, FieldConditions.FILLED))));
    }
}
