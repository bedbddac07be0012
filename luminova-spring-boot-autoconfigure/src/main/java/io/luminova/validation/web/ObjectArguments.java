package io.luminova.validation.web;

import io.luminova.validation.RuleSet;
import io.luminova.validation.ValidationFailedException;
import io.luminova.validation.Violation;
import io.luminova.validation.bridge.FieldPaths;
import io.luminova.validation.bridge.ValidationScope;
import io.luminova.validation.convert.Conversion;
import io.luminova.validation.rule.database.LookupBatch;
import io.luminova.validation.rule.value.InputSource;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.function.SingletonSupplier;

/** Makes an object of the application from input, or reports all that is wrong with the input at once. */
final class ObjectArguments {
    private final InputBinder binder;
    private final SingletonSupplier<Validator> validator;
    private final SingletonSupplier<Validator> limited;
    private final Map<Class<?>, Boolean> constrained = new ConcurrentHashMap<>();

    ObjectArguments(InputBinder binder, Supplier<Validator> validator) {
        this.binder = binder;
        this.validator = SingletonSupplier.of(validator);
        this.limited = SingletonSupplier.of(() -> ViolationLimit.limited(validator.get(), binder.maxViolations()));
    }

    /**
     * Each field is reported once, by the first of these to refuse it: the rule set, its Java type, the class's constraints.
     *
     * @param refused what the rule set has found
     */
    Object create(
            ResolvableType type,
            Map<String, @Nullable Object> data,
            InputSource source,
            @Nullable RuleSet set,
            List<Violation> refused,
            List<Class<?>> groups) {
        if (refused.size() >= binder.maxViolations()) {
            throw new ValidationFailedException(refused);
        }
        Conversion conversion = binder.convert(data, type.getType(), set, source, groups);
        List<Violation> errors = new ArrayList<>(refused);
        if (set != null && !conversion.zeros().isEmpty()) {
            errors.addAll(elsewhere(binder.refusedZeros(conversion, data, set, source), errors));
        }
        boolean flawed = !errors.isEmpty() || !conversion.faults().isEmpty();
        List<BrokenConstraint> found =
                constraintsOf(type.toClass(), conversion, groups.toArray(Class<?>[]::new), flawed);
        if (!flawed && found.isEmpty()) {
            return Objects.requireNonNull(conversion.object());
        }
        List<BrokenConstraint> broken = found.stream()
                .filter(violation -> conversion.faults().stream()
                        .noneMatch(fault ->
                                !fault.javaPath().isEmpty() && overlap(fault.javaPath(), violation.javaPath())))
                .toList();
        // A constructor that throws says less than the constraints that would have warned of it.
        List<Conversion.Fault> faults = conversion.faults().stream()
                .filter(fault -> broken.isEmpty() || !fault.javaPath().isEmpty())
                .toList();
        errors.addAll(elsewhere(Violations.of(type, faults, broken, conversion.submission(), binder), errors));
        if (!errors.isEmpty()) {
            throw binder.failure(errors, conversion);
        }
        return Objects.requireNonNull(conversion.object());
    }

    private List<BrokenConstraint> constraintsOf(
            Class<?> type, Conversion conversion, Class<?>[] groups, boolean flawed) {
        Object object = conversion.object();
        try {
            if (object != null && !isConstrained(object.getClass())) {
                return List.of();
            }
            return LookupBatch.around(() -> ValidationScope.run(
                    conversion.submission(),
                    () -> object != null
                            ? ViolationLimit.validate(limited.obtain(), object, groups)
                            : ofProperties(type, conversion.properties().get(), groups),
                    violations -> !violations.isEmpty()));
        } catch (ValidationException | IllegalArgumentException e) {
            // The application's constraints need not cope with an object that is known to be incomplete.
            if (flawed) {
                return List.of();
            }
            throw e;
        }
    }

    private boolean isConstrained(Class<?> type) {
        Boolean known = constrained.get(type);
        if (known == null) {
            known = limited.obtain().getConstraintsForClass(type).isBeanConstrained();
            constrained.put(type, known);
        }
        return known;
    }

    private List<BrokenConstraint> ofProperties(
            Class<?> type, Map<String, @Nullable Object> values, Class<?>[] groups) {
        List<BrokenConstraint> violations = new ArrayList<>();
        values.forEach((property, value) -> {
            if (validator.obtain().getConstraintsForClass(type).getConstraintsForProperty(property) != null) {
                validator
                        .obtain()
                        .validateValue(type, property, value, groups)
                        .forEach(found -> violations.add(BrokenConstraint.of(found)));
            }
        });
        return violations;
    }

    private static List<Violation> elsewhere(List<Violation> found, List<Violation> earlier) {
        return found.stream()
                .filter(violation -> earlier.stream().noneMatch(known -> overlap(known.field(), violation.field())))
                .toList();
    }

    /** Whether one field is the other, or lies within it. An item of a set has no position, and may be any. */
    private static boolean overlap(String one, String other) {
        List<FieldPaths.Step> these = FieldPaths.steps(one);
        List<FieldPaths.Step> those = FieldPaths.steps(other);
        return Stream.iterate(0, i -> i < Math.min(these.size(), those.size()), i -> i + 1)
                .allMatch(i -> those.get(i).name().isEmpty()
                        || those.get(i).name().equals(these.get(i).name()));
    }
}
