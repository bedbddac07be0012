package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.CheckContext;
import io.luminova.validation.rule.ExclusionCheck;
import io.luminova.validation.rule.MarkerCheck;
import io.luminova.validation.rule.PresenceCheck;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.RuleDefinition;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Laravel's rules about whether a field is there. Most names join a demand and a condition: {@code prohibited_unless}
 * is {@code prohibited} and {@code unless}.
 */
final class ConditionalRules {
    private static final Map<String, Function<Predicate<CheckContext>, Check>> DEMANDS = Map.of(
            "required", PresenceCheck::required,
            "present", when -> new PresenceCheck(when, FieldConditions.SENT, true),
            "missing", when -> new PresenceCheck(when, FieldConditions.SENT.negate(), false),
            "prohibited", when -> new PresenceCheck(when, FieldConditions.FILLED.negate(), false),
            "accepted", when -> new PresenceCheck(when, FieldConditions.ACCEPTED, false),
            "declined", when -> new PresenceCheck(when, FieldConditions.DECLINED, false),
            "exclude", ExclusionCheck::new);

    private static final String NAMES = """
            required_unless required_with_all required_without required_without_all required_if_accepted required_if_declined
            present present_if present_unless present_with present_with_all
            missing missing_if missing_unless missing_with missing_with_all
            prohibited prohibited_if prohibited_unless prohibited_if_accepted prohibited_if_declined
            accepted accepted_if declined declined_if
            exclude exclude_if exclude_unless exclude_with exclude_without""";

    private ConditionalRules() {}

    static List<RuleDefinition> all() {
        return Stream.concat(
                        Stream.of(NAMES.split("\\s", -1)).map(ConditionalRules::combined),
                        Stream.of(
                                RuleDefinition.of("bail", new MarkerCheck()),
                                RuleDefinition.of("sometimes", new MarkerCheck()),
                                RuleDefinition.of(
                                        "filled",
                                        new PresenceCheck(
                                                run -> true,
                                                FieldConditions.FILLED.or(FieldConditions.SENT.negate()),
                                                true)),
                                new RuleDefinition(
                                        "prohibits",
                                        1,
                                        RuleDefinition.ANY,
                                        call -> new PresenceCheck(
                                                FieldConditions.any(call, FieldConditions.FILLED),
                                                FieldConditions.FILLED.negate(),
                                                false))))
                .toList();
    }

    private static RuleDefinition combined(String name) {
        String[] parts = name.split("_", 2);
        String condition = parts.length == 1 ? "" : parts[1];
        Function<Predicate<CheckContext>, Check> demand = Objects.requireNonNull(DEMANDS.get(parts[0]));
        int fewest = condition.isEmpty() ? 0 : condition.equals("if") || condition.equals("unless") ? 2 : 1;
        return new RuleDefinition(
                name,
                fewest,
                fewest == 0 ? 0 : RuleDefinition.ANY,
                call -> demand.apply(condition(parts[0], condition, call)));
    }

    private static Predicate<CheckContext> condition(String demand, String condition, RuleCall call) {
        // For required_with, the other field must be filled. For the other demands it is enough that it was sent.
        BiPredicate<@Nullable Object, CheckContext> there =
                demand.equals("required") ? FieldConditions.FILLED : FieldConditions.SENT;
        return switch (condition) {
            case "if" -> FieldConditions.hasValue(call, !demand.equals("exclude"));
            case "unless" -> FieldConditions.hasValue(call, true).negate();
            case "if_accepted" -> FieldConditions.any(call, FieldConditions.ACCEPTED);
            case "if_declined" -> FieldConditions.any(call, FieldConditions.DECLINED);
            case "with" -> FieldConditions.any(call, there);
            case "with_all" -> FieldConditions.all(call, there);
            case "without" -> FieldConditions.any(call, FieldConditions.FILLED.negate());
            case "without_all" -> FieldConditions.all(call, FieldConditions.FILLED.negate());
            default -> run -> true;
        };
    }
}
