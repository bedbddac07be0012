package io.luminova.validation.rule;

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
    private static final Map<String, Function<Predicate<Run>, Check>> DEMANDS = Map.of(
            "required", Demand::required,
            "present", when -> new Demand(when, Conditions.SENT, true),
            "missing", when -> new Demand(when, Conditions.SENT.negate(), false),
            "prohibited", when -> new Demand(when, Conditions.FILLED.negate(), false),
            "accepted", when -> new Demand(when, Conditions.ACCEPTED, false),
            "declined", when -> new Demand(when, Conditions.DECLINED, false),
            "exclude", Exclusion::new);

    private static final String NAMES = """
            required_unless required_with_all required_without required_without_all required_if_accepted required_if_declined
            present present_if present_unless present_with present_with_all
            missing missing_if missing_unless missing_with missing_with_all
            prohibited prohibited_if prohibited_unless prohibited_if_accepted prohibited_if_declined
            accepted accepted_if declined declined_if
            exclude exclude_if exclude_unless exclude_with exclude_without""";

    private ConditionalRules() {}

    static List<Definition> all() {
        return Stream.concat(
                        Stream.of(NAMES.split("\\s", -1)).map(ConditionalRules::combined),
                        Stream.of(
                                Definition.of("bail", new Mark()),
                                Definition.of("sometimes", new Mark()),
                                Definition.of(
                                        "filled",
                                        new Demand(run -> true, Conditions.FILLED.or(Conditions.SENT.negate()), true)),
                                new Definition(
                                        "prohibits",
                                        1,
                                        Definition.ANY,
                                        call -> new Demand(
                                                Conditions.any(call, Conditions.FILLED),
                                                Conditions.FILLED.negate(),
                                                false))))
                .toList();
    }

    private static Definition combined(String name) {
        String[] parts = name.split("_", 2);
        String condition = parts.length == 1 ? "" : parts[1];
        Function<Predicate<Run>, Check> demand = Objects.requireNonNull(DEMANDS.get(parts[0]));
        int fewest = condition.isEmpty() ? 0 : condition.equals("if") || condition.equals("unless") ? 2 : 1;
        return new Definition(
                name,
                fewest,
                fewest == 0 ? 0 : Definition.ANY,
                call -> demand.apply(condition(parts[0], condition, call)));
    }

    private static Predicate<Run> condition(String demand, String condition, Call call) {
        // For required_with, the other field must be filled. For the other demands it is enough that it was sent.
        BiPredicate<@Nullable Object, Run> there = demand.equals("required") ? Conditions.FILLED : Conditions.SENT;
        return switch (condition) {
            case "if" -> Conditions.hasValue(call, !demand.equals("exclude"));
            case "unless" -> Conditions.hasValue(call, true).negate();
            case "if_accepted" -> Conditions.any(call, Conditions.ACCEPTED);
            case "if_declined" -> Conditions.any(call, Conditions.DECLINED);
            case "with" -> Conditions.any(call, there);
            case "with_all" -> Conditions.all(call, there);
            case "without" -> Conditions.any(call, Conditions.FILLED.negate());
            case "without_all" -> Conditions.all(call, Conditions.FILLED.negate());
            default -> run -> true;
        };
    }
}
