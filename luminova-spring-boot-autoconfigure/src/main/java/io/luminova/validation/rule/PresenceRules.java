package io.luminova.validation.rule;

import java.util.List;

/** Rules about whether a value must be there, and those that change it before the checks. {@link FieldRules} applies them. */
final class PresenceRules {

    private PresenceRules() {}

    static List<Definition> all() {
        return List.of(
                Definition.of("nullable", new Mark()),
                Definition.of("trim", new Mark()),
                new Definition("default", 0, 1, call -> new Mark()),
                Definition.of("required", Demand.required(run -> true)),
                new Definition(
                        "required_if", 2, Definition.ANY, call -> Demand.required(Conditions.hasValue(call, false))),
                new Definition(
                        "required_with",
                        1,
                        Definition.ANY,
                        call -> Demand.required(Conditions.any(call, Conditions.FILLED))));
    }
}
