package io.luminova.validation.rule;

import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;

/** Rules about whether a value must be there, and those that change it before the checks. {@link FieldRules} applies them. */
final class PresenceRules {
    private static final Check PASS = (value, run) -> true;

    private PresenceRules() {}

    static List<Definition> all() {
        return List.of(
                Definition.of("nullable", PASS),
                Definition.of("trim", PASS),
                new Definition("default", 0, 1, call -> PASS),
                Definition.of("required", new RequiredWhen(run -> true)),
                new Definition("required_if", 2, Definition.ANY, PresenceRules::requiredIf),
                new Definition("required_with", 1, Definition.ANY, PresenceRules::requiredWith));
    }

    private static Check requiredIf(Call call) {
        Reference other = call.reference(0);
        List<Argument> values = call.rest(1);
        Choices choices = new Choices(values, false);
        boolean onTrue = values.stream().anyMatch(value -> Boolean.TRUE.equals(value.value()));
        boolean onFalse = values.stream().anyMatch(value -> Boolean.FALSE.equals(value.value()));
        return new RequiredWhen(run -> {
            Object value = run.read(other);
            // A ticked checkbox sends "on", and a list of them several values.
            Boolean truth = run.source() == Source.FORM ? Truth.ofCheckbox(value) : Truth.of(value);
            if (truth != null && (truth ? onTrue : onFalse)) {
                return true;
            }
            Collection<?> list = Values.list(value);
            return choices.contains(value, run.source())
                    || (list != null && list.stream().anyMatch(item -> choices.contains(item, run.source())));
        });
    }

    private static Check requiredWith(Call call) {
        List<Reference> others = call.references();
        return new RequiredWhen(run -> others.stream().anyMatch(other -> !Values.isEmpty(run.read(other))));
    }

    private record RequiredWhen(Predicate<Run> condition) implements Check {
        @Override
        public boolean test(Object value, Run run) {
            return true;
        }

        @Override
        public boolean allowsEmpty(Run run) {
            return !condition.test(run);
        }
    }
}
