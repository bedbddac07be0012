package io.luminova.validation.web;

import io.luminova.validation.bridge.BrokenConstraint;
import io.luminova.validation.bridge.ValidationScope;
import io.luminova.validation.convert.ClassRules;
import io.luminova.validation.declare.DeclaredRules;
import io.luminova.validation.rule.database.LookupBatch;
import io.luminova.validation.rule.engine.SentVerdicts;
import io.luminova.validation.rule.value.Values;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.validation.autoconfigure.ValidatorAdapter;
import org.springframework.util.ClassUtils;
import org.springframework.validation.BeanPropertyBindingResult;
import org.springframework.validation.Errors;
import org.springframework.validation.ObjectError;
import org.springframework.validation.ValidationUtils;
import org.springframework.validation.beanvalidation.SpringValidatorAdapter;

/**
 * Judges the object that input has become, as Spring MVC would under {@code @Valid}: with its Jakarta validator, and with
 * any other that {@code WebMvcConfigurer.getValidator} gives. {@link ObjectArguments} calls it last.
 */
final class ObjectValidator implements ClassRules.Source {
    private final DeclaredRules declared;
    private final Validator jakarta;
    private final Validator limited;
    private final org.springframework.validation.@Nullable Validator own;
    private final Map<RulesKey, ClassRules> rules = new ConcurrentHashMap<>();

    private record RulesKey(Class<?> type, List<Class<?>> groups) {}

    /** The supplier is asked only if Spring MVC's validator is no Jakarta validator. */
    ObjectValidator(InputBinder binder, Supplier<Validator> bean) {
        org.springframework.validation.Validator springs = binder.mvc().validator();
        springs = springs instanceof ValidatorAdapter adapter ? adapter.getTarget() : springs;
        this.declared = binder.declared();
        this.jakarta = springs instanceof Validator both ? both : bean.get();
        this.limited = ValidationScope.limited(jakarta, declared.maxViolations());
        this.own = springs == null || isOnlyJakarta(springs.getClass()) ? null : springs;
    }

    private static boolean isOnlyJakarta(Class<?> validator) {
        return SpringValidatorAdapter.class.isAssignableFrom(validator)
                && Stream.of(validator.getMethods())
                        .filter(method -> method.getName().equals("validate")
                                && List.of(method.getParameterTypes()).contains(Errors.class))
                        .allMatch(method -> method.getDeclaringClass() == SpringValidatorAdapter.class);
    }

    @Override
    public ClassRules of(Class<?> type, List<Class<?>> groups) {
        RulesKey key = new RulesKey(type, groups);
        ClassRules known = rules.get(key);
        if (known == null) {
            // Not computeIfAbsent: compiling creates beans, which may convert input.
            known = ClassRules.of(jakarta.getConstraintsForClass(type), groups, declared);
            rules.put(key, known);
        }
        return known;
    }

    /** The constraints that an object breaks, or each object of a list. */
    List<BrokenConstraint> validate(Object object, boolean list, List<Class<?>> asked, SentVerdicts verdicts) {
        if (!list && of(object.getClass(), asked).pass(object, verdicts)) {
            return List.of();
        }
        Class<?>[] groups = asked.toArray(Class<?>[]::new);
        return scoped(
                verdicts, () -> list ? ofRows(object, groups) : ValidationScope.validate(limited, object, groups));
    }

    private List<BrokenConstraint> ofRows(Object list, Class<?>[] groups) {
        List<BrokenConstraint> broken = new ArrayList<>();
        int position = 0;
        for (Object row : Objects.requireNonNull(Values.list(list))) {
            String item = "[" + position++ + "]";
            if (row != null && broken.size() < declared.maxViolations()) {
                ValidationScope.validate(limited, row, groups).forEach(found -> broken.add(found.within(item)));
            }
        }
        return broken;
    }

    /** For when no object could be made: the constraints that the values of its properties break. */
    List<BrokenConstraint> validate(
            Class<?> type, Map<String, @Nullable Object> values, Class<?>[] groups, SentVerdicts verdicts) {
        return scoped(
                verdicts,
                () -> values.keySet().stream()
                        .filter(property ->
                                jakarta.getConstraintsForClass(type).getConstraintsForProperty(property) != null)
                        .flatMap(property ->
                                jakarta.validateValue(type, property, values.get(property), groups).stream())
                        .map(BrokenConstraint::of)
                        .toList());
    }

    private static List<BrokenConstraint> scoped(SentVerdicts verdicts, Supplier<List<BrokenConstraint>> validation) {
        return LookupBatch.around(() -> ValidationScope.run(verdicts, validation, broken -> !broken.isEmpty()));
    }

    /** What the application's own Spring validator finds. Jakarta's violations, which it may hand on, are known already. */
    List<ObjectError> errorsOf(Object object, Class<?>[] groups) {
        if (own == null || !own.supports(object.getClass())) {
            return List.of();
        }
        Errors errors = new BeanPropertyBindingResult(object, ClassUtils.getShortNameAsProperty(object.getClass()));
        ValidationUtils.invokeValidator(own, object, errors, (Object[]) groups);
        return errors.getAllErrors().stream()
                .filter(error -> !error.contains(ConstraintViolation.class))
                .toList();
    }
}
