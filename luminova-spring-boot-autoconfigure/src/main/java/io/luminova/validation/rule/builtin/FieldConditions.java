package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.CheckContext;
import io.luminova.validation.rule.FieldReference;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.parse.RuleArgument;
import io.luminova.validation.rule.value.BooleanValues;
import io.luminova.validation.rule.value.InputSource;
import io.luminova.validation.rule.value.PhpCasts;
import io.luminova.validation.rule.value.Values;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the rules whose names end in if, unless, with and without ask of other fields. */
final class FieldConditions {
    static final BiPredicate<@Nullable Object, CheckContext> FILLED = (value, run) -> !Values.isEmpty(value);
    static final BiPredicate<@Nullable Object, CheckContext> SENT = (value, run) -> !run.isAbsent(value);
    static final BiPredicate<@Nullable Object, CheckContext> ACCEPTED = answering(Set.of("yes", "on", "1", "true"));
    static final BiPredicate<@Nullable Object, CheckContext> DECLINED = answering(Set.of("no", "off", "0", "false"));

    private FieldConditions() {}

    private static BiPredicate<@Nullable Object, CheckContext> answering(Set<String> answers) {
        return (value, run) -> {
            String text = Values.scalarText(checkbox(value, run));
            return text != null && answers.contains(text);
        };
    }

    private static @Nullable Object checkbox(@Nullable Object value, CheckContext run) {
        return run.source() == InputSource.FORM ? BooleanValues.lastOfCheckbox(value) : value;
    }

    /** The condition that at least one of the fields named by the arguments is in the given state. */
    static Predicate<CheckContext> any(RuleCall call, BiPredicate<@Nullable Object, CheckContext> state) {
        List<FieldReference> others = call.references();
        return run -> others.stream().anyMatch(other -> state.test(run.read(other), run));
    }

    static Predicate<CheckContext> all(RuleCall call, BiPredicate<@Nullable Object, CheckContext> state) {
        return any(call, state.negate()).negate();
    }

    /**
     * That the field which the first argument names has one of the other arguments as its value.
     *
     * @param absentIsNull whether, after a colon, a field that was left out matches {@code null}
     */
    static Predicate<CheckContext> hasValue(RuleCall call, boolean absentIsNull) {
        FieldReference other = call.reference(0);
        return call.rule().colon() ? asLaravel(other, call.words(1), absentIsNull) : asLuminova(other, call.rest(1));
    }

    private static Predicate<CheckContext> asLuminova(FieldReference other, List<RuleArgument> values) {
        ListedChoices choices = new ListedChoices(values, false);
        boolean onTrue = values.stream().anyMatch(value -> Boolean.TRUE.equals(value.value()));
        boolean onFalse = values.stream().anyMatch(value -> Boolean.FALSE.equals(value.value()));
        return run -> {
            Object value = run.read(other);
            // A ticked checkbox sends "on", and a list of them several values.
            Boolean truth = BooleanValues.of(checkbox(value, run));
            if (truth != null && (truth ? onTrue : onFalse)) {
                return true;
            }
            Collection<?> list = Values.list(value);
            return choices.contains(value, run.source())
                    || (list != null && list.stream().anyMatch(item -> choices.contains(item, run.source())));
        };
    }

    private static Predicate<CheckContext> asLaravel(FieldReference other, List<String> values, boolean absentIsNull) {
        Set<Object> keys = PhpCasts.looseKeys(values);
        boolean onNull = values.stream().anyMatch("null"::equalsIgnoreCase);
        return run -> {
            Object value = checkbox(run.read(other), run);
            if (Values.isMissing(value)) {
                return onNull && (absentIsNull || value == null);
            }
            if (value instanceof Boolean truth) {
                // A boolean property may have been made of a form's 1 or 0.
                return values.contains(truth.toString())
                        || (run.source() == InputSource.BEAN && values.contains(truth ? "1" : "0"));
            }
            return keys.contains(PhpCasts.looseKey(value))
                    || keys.contains(PhpCasts.looseKey(run.wordFor(other, Objects.requireNonNull(value))))
                    || (other.declaredBoolean() && values.contains(String.valueOf(BooleanValues.of(value))));
        };
    }
}
