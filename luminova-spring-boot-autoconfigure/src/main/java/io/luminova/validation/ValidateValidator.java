package io.luminova.validation;

import io.luminova.validation.bridge.CheckedArguments;
import io.luminova.validation.bridge.RuleFailure;
import io.luminova.validation.bridge.ValidationScope;
import io.luminova.validation.bridge.ValidatorContexts;
import io.luminova.validation.declare.DeclaredRules;
import io.luminova.validation.jdbc.ValidatedObject;
import io.luminova.validation.rule.Extensions;
import io.luminova.validation.rule.engine.Schema;
import io.luminova.validation.rule.message.FieldFailure;
import io.luminova.validation.rule.value.BeanProperties;
import io.luminova.validation.rule.value.FieldPath;
import io.luminova.validation.rule.value.InputSource;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.ElementKind;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryAware;

/** Runs {@link Validate} as a constraint. Public only because Jakarta Validation creates it; applications do not use it. */
public final class ValidateValidator implements ConstraintValidator<Validate, Object>, BeanFactoryAware {
    private final Map<Class<?>, Schema> namedRules = new ConcurrentHashMap<>();
    private final Map<Class<?>, Schema> rulesAcrossFields = new ConcurrentHashMap<>();
    private DeclaredRules declared = RuleSets.withoutApplication();
    private @Nullable Validate annotation;
    private String name = "";

    @Override
    public void setBeanFactory(BeanFactory beans) {
        declared = RuleSets.declaredRulesIn(beans);
    }

    @Override
    public void initialize(Validate annotation) {
        this.annotation = annotation;
        this.name = annotation.value();
    }

    @Override
    public boolean isValid(@Nullable Object value, ConstraintValidatorContext context) {
        return value == null || ValidatedObject.of(value, () -> check(value, context));
    }

    private boolean check(Object value, ConstraintValidatorContext context) {
        if (ValidatorContexts.kindOf(context) != ElementKind.PARAMETER) {
            boolean named = name.isEmpty() || checkNamed(value, context);
            return checkAcrossFields(value, context) && named;
        }
        if (CheckedArguments.take(value, name)) {
            return true;
        }
        if (name.isEmpty()) {
            throw new RuleSyntaxException(
                    "",
                    ValidatorContexts.fieldOf(context),
                    "@Validate names no rule set here. Name one, or write @Valid for the class's own constraints.");
        }
        return checkNamed(value, context);
    }

    private boolean checkNamed(Object value, ConstraintValidatorContext context) {
        RuleSet set = declared.named(name, value.getClass().getName(), "");
        Object data = value instanceof Input input ? input.asMap() : value;
        List<FieldFailure> failures = data instanceof Map<?, ?> map
                ? set.outcome(map, InputSource.MAP).failures()
                : namedRules
                        .computeIfAbsent(value.getClass(), set.compiled()::forClass)
                        .validateBean(value, declared.maxViolations(), ValidationScope.verdicts());
        return report(failures, value, set.compiled().extensions(), context);
    }

    private boolean checkAcrossFields(Object bean, ConstraintValidatorContext context) {
        Schema schema = rulesAcrossFields.computeIfAbsent(
                bean.getClass(), type -> declared.acrossFields(type, Objects.requireNonNull(annotation)));
        return report(
                schema.validateBean(bean, declared.maxViolations(), ValidationScope.verdicts()),
                bean,
                declared.extensions(),
                context);
    }

    private boolean report(
            List<FieldFailure> failures, Object value, Extensions extensions, ConstraintValidatorContext context) {
        if (failures.isEmpty() || !ValidationScope.admits(failures.size(), declared.maxViolations())) {
            return true;
        }
        String owner = ValidatorContexts.ownerOf(context);
        for (FieldFailure failure : failures) {
            ValidatorContexts.report(
                    context,
                    propertyPath(value.getClass(), failure.field()),
                    RuleFailure.of(
                            failure,
                            owner,
                            FieldPath.within(owner, failure.field()),
                            extensions,
                            declared.maxViolations()));
        }
        return false;
    }

    /** A BindingResult finds errors under the Java name, so {@code published_at} is reported as {@code publishedAt}. */
    private static String propertyPath(Class<?> type, String field) {
        String first = field.replaceFirst("(?s)[.\\[].*", "");
        return Objects.requireNonNullElse(BeanProperties.resolve(type, first), first) + field.substring(first.length());
    }
}
