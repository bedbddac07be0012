package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.CheckContext;
import io.luminova.validation.rule.ExclusionCheck;
import io.luminova.validation.rule.FieldReference;
import io.luminova.validation.rule.FieldState;
import io.luminova.validation.rule.Keyword;
import io.luminova.validation.rule.PresenceCheck;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.Trait;
import io.luminova.validation.rule.ValueKind;
import io.luminova.validation.rule.parse.RuleArgument;
import io.luminova.validation.rule.value.BooleanValues;
import io.luminova.validation.rule.value.InputSource;
import io.luminova.validation.rule.value.PhpCasts;
import io.luminova.validation.rule.value.Values;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Rules about whether a value must be there, and those that tell the engine what to do with it. */
final class PresenceRules {
    /** The condition on other fields under which a rule applies. */
    private enum When {
        ALWAYS,
        IF,
        UNLESS,
        IF_ACCEPTED,
        IF_DECLINED,
        WITH,
        WITH_ALL,
        WITHOUT,
        WITHOUT_ALL
    }

    private PresenceRules() {}

    static @Nullable RuleDefinition luminova(RuleDefinition rule) {
        return switch (rule.name()) {
            case "nullable" -> rule.with(Trait.NULLABLE, Trait.IGNORES_ARGUMENTS);
            case "trim" -> rule.with(Trait.TRIMS, Trait.CHANGES_VALUE);
            case "default" -> rule.takes(0, 1, call -> Check.NONE).with(Trait.DEFAULTS, Trait.CHANGES_VALUE);
            case "required" ->
                required(rule, When.ALWAYS).with(Trait.MUST_BE_SENT, Trait.REFUSES_EMPTY, Trait.IGNORES_ARGUMENTS);
            case "required_if" -> required(rule, When.IF);
            case "required_with" -> required(rule, When.WITH);
            default -> null;
        };
    }

    static @Nullable RuleDefinition laravel(RuleDefinition rule) {
        return switch (rule.name()) {
            case "bail" -> rule.with(Trait.BAILS);
            case "sometimes" -> rule.with(Trait.SOMETIMES, Trait.IGNORES_ARGUMENTS);
            case "filled" ->
                presence(rule, FieldState.FILLED_IF_SENT, When.ALWAYS).with(Trait.REFUSES_EMPTY);
            case "required_unless" -> required(rule, When.UNLESS);
            case "required_with_all" -> required(rule, When.WITH_ALL);
            case "required_without" -> required(rule, When.WITHOUT);
            case "required_without_all" -> required(rule, When.WITHOUT_ALL);
            case "required_if_accepted" -> required(rule, When.IF_ACCEPTED);
            case "required_if_declined" -> required(rule, When.IF_DECLINED);
            case "present" -> presence(rule, FieldState.SENT, When.ALWAYS).with(Trait.MUST_BE_SENT);
            case "present_if" -> presence(rule, FieldState.SENT, When.IF);
            case "present_unless" -> presence(rule, FieldState.SENT, When.UNLESS);
            case "present_with" -> presence(rule, FieldState.SENT, When.WITH);
            case "present_with_all" -> presence(rule, FieldState.SENT, When.WITH_ALL);
            case "missing" -> presence(rule, FieldState.LEFT_OUT, When.ALWAYS).with(Trait.FORBIDS);
            case "missing_if" -> presence(rule, FieldState.LEFT_OUT, When.IF);
            case "missing_unless" -> presence(rule, FieldState.LEFT_OUT, When.UNLESS);
            case "missing_with" -> presence(rule, FieldState.LEFT_OUT, When.WITH);
            case "missing_with_all" -> presence(rule, FieldState.LEFT_OUT, When.WITH_ALL);
            case "prohibited" -> presence(rule, FieldState.EMPTY, When.ALWAYS).with(Trait.FORBIDS);
            case "prohibited_if" -> presence(rule, FieldState.EMPTY, When.IF);
            case "prohibited_unless" -> presence(rule, FieldState.EMPTY, When.UNLESS);
            case "prohibited_if_accepted" -> presence(rule, FieldState.EMPTY, When.IF_ACCEPTED);
            case "prohibited_if_declined" -> presence(rule, FieldState.EMPTY, When.IF_DECLINED);
            case "prohibits" ->
                rule.takes(1, RuleDefinition.ANY, PresenceRules::prohibits)
                        .with(Trait.PRESENCE, Trait.READS_OTHER_FIELD);
            case "accepted" -> answer(rule, FieldState.ACCEPTED);
            case "accepted_if" -> demand(rule, FieldState.ACCEPTED, When.IF).with(Trait.CHECKBOX);
            case "declined" -> answer(rule, FieldState.DECLINED);
            case "declined_if" -> demand(rule, FieldState.DECLINED, When.IF).with(Trait.CHECKBOX);
            case "exclude" -> exclusion(rule, When.ALWAYS);
            case "exclude_if" -> exclusion(rule, When.IF);
            case "exclude_unless" -> exclusion(rule, When.UNLESS);
            case "exclude_with" -> exclusion(rule, When.WITH);
            case "exclude_without" -> exclusion(rule, When.WITHOUT);
            default -> null;
        };
    }

    private static RuleDefinition required(RuleDefinition rule, When when) {
        return presence(rule, FieldState.FILLED, when).with(Trait.REQUIRES);
    }

    private static RuleDefinition presence(RuleDefinition rule, FieldState wanted, When when) {
        return demand(rule, wanted, when).with(Trait.PRESENCE);
    }

    private static RuleDefinition answer(RuleDefinition rule, FieldState wanted) {
        return demand(rule, wanted, When.ALWAYS)
                .with(Trait.CHECKBOX, Trait.MUST_BE_SENT, Trait.REFUSES_EMPTY)
                .expects(ValueKind.BOOLEAN)
                .shows(Keyword.CONSTANT, List.of(wanted == FieldState.ACCEPTED));
    }

    private static RuleDefinition demand(RuleDefinition rule, FieldState wanted, When when) {
        return conditional(rule, when, call -> new PresenceCheck(condition(rule, when, call), wanted));
    }

    private static RuleDefinition exclusion(RuleDefinition rule, When when) {
        return conditional(rule.with(Trait.EXCLUDES), when, call -> new ExclusionCheck(condition(rule, when, call)));
    }

    private static RuleDefinition conditional(RuleDefinition rule, When when, Function<RuleCall, Check> factory) {
        if (when == When.ALWAYS) {
            return rule.takes(0, 0, factory);
        }
        int fewest = when == When.IF || when == When.UNLESS ? 2 : 1;
        return rule.takes(fewest, RuleDefinition.ANY, factory).with(Trait.READS_OTHER_FIELD);
    }

    private static Check prohibits(RuleCall call) {
        return new PresenceCheck(any(call, FieldState.FILLED, true), FieldState.EMPTY);
    }

    private static Predicate<CheckContext> condition(RuleDefinition rule, When when, RuleCall call) {
        // For required_with, the other field must be filled. For the other demands it is enough that it was sent.
        FieldState there = rule.is(Trait.REQUIRES) ? FieldState.FILLED : FieldState.SENT;
        return switch (when) {
            case ALWAYS -> run -> true;
            case IF -> hasValue(call, !rule.is(Trait.REQUIRES) && !rule.is(Trait.EXCLUDES));
            case UNLESS -> hasValue(call, true).negate();
            case IF_ACCEPTED -> any(call, FieldState.ACCEPTED, true);
            case IF_DECLINED -> any(call, FieldState.DECLINED, true);
            case WITH -> any(call, there, true);
            case WITH_ALL -> any(call, there, false).negate();
            case WITHOUT -> any(call, FieldState.EMPTY, true);
            case WITHOUT_ALL -> any(call, FieldState.EMPTY, false).negate();
        };
    }

    /** That at least one of the fields named by the arguments is in a state, or is not. */
    private static Predicate<CheckContext> any(RuleCall call, FieldState state, boolean wanted) {
        List<FieldReference> others = call.references();
        return run -> others.stream().anyMatch(other -> state.holds(run.read(other), run) == wanted);
    }

    /**
     * That the field which the first argument names has one of the other arguments as its value.
     *
     * @param absentIsNull whether, after a colon, a field that was left out matches {@code null}
     */
    private static Predicate<CheckContext> hasValue(RuleCall call, boolean absentIsNull) {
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
            Boolean truth = BooleanValues.of(FieldState.checkbox(value, run));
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
        boolean declaredBoolean = other.rules().stream().anyMatch(rule -> rule.is(Trait.BOOLEAN));
        boolean onNull = values.stream().anyMatch("null"::equalsIgnoreCase);
        return run -> {
            Object value = FieldState.checkbox(run.read(other), run);
            if (Values.isMissing(value)) {
                return onNull && (absentIsNull || value == null);
            }
            if (value instanceof Boolean truth) {
                // A boolean property may have been made of a form's 1 or 0.
                return values.contains(truth.toString())
                        || (run.source() == InputSource.BEAN && values.contains(truth ? "1" : "0"));
            }
            return keys.contains(PhpCasts.looseKey(value))
                    || keys.contains(PhpCasts.looseKey(run.wordFor(Objects.requireNonNull(value))))
                    || (declaredBoolean && values.contains(String.valueOf(BooleanValues.of(value))));
        };
    }
}
