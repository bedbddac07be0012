package io.luminova.validation;

import io.luminova.validation.bridge.RuleFailure;
import io.luminova.validation.bridge.ValidationScope;
import io.luminova.validation.bridge.ValidatorContexts;
import io.luminova.validation.declare.DeclaredRules;
import io.luminova.validation.jdbc.ValidatedObject;
import io.luminova.validation.rule.engine.FieldRules;
import io.luminova.validation.rule.message.FieldFailure;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.ElementKind;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryAware;

/** Runs {@link Rules}. Public only because Jakarta Validation creates it; applications do not use it. */
public final class RulesValidator implements ConstraintValidator<Rules, Object>, BeanFactoryAware {
    private DeclaredRules declared = RuleSets.withoutApplication();
    private @Nullable Rules annotation;
    private @Nullable FieldRules rules;
    private boolean readsOthers;
    private boolean asksDatabase;

    @Override
    public void setBeanFactory(BeanFactory beans) {
        declared = RuleSets.declaredRulesIn(beans);
    }

    @Override
    public void initialize(Rules annotation) {
        this.annotation = annotation;
        try {
            rules = declared.compile(annotation, "", "");
            readsOthers = rules.outline().readingOtherField().isPresent();
            asksDatabase = rules.outline().has("exists") || rules.outline().has("unique");
        } catch (RuleSyntaxException withoutField) {
            // The field is not known yet. isValid compiles again, and throws with its name.
            rules = null;
        }
    }

    @Override
    public boolean isValid(@Nullable Object value, ConstraintValidatorContext context) {
        FieldRules compiled = rules;
        if (compiled == null) {
            compiled = declared.compile(Objects.requireNonNull(annotation), "", nameIn(context));
        }
        if (readsOthers && ValidatorContexts.kindOf(context) != ElementKind.PROPERTY) {
            declared.refuseUnless(
                    false, Objects.requireNonNull(annotation), "", nameIn(context), DeclaredRules.NO_OTHER_FIELD);
        }
        FieldRules own = compiled;
        List<FieldFailure> failures = asksDatabase
                ? ValidatedObject.ofProperty(() -> failuresOf(own, value, context))
                : failuresOf(own, value, context);
        if (failures.isEmpty() || !ValidationScope.admits(failures.size(), declared.maxViolations())) {
            return true;
        }
        for (FieldFailure failure : failures) {
            ValidatorContexts.report(
                    context,
                    "",
                    RuleFailure.of(failure, "", failure.field(), declared.extensions(), declared.maxViolations()));
        }
        return false;
    }

    private static List<FieldFailure> failuresOf(
            FieldRules compiled, @Nullable Object value, ConstraintValidatorContext context) {
        return compiled.validate(value, () -> nameIn(context), ValidationScope.verdicts());
    }

    private static String nameIn(ConstraintValidatorContext context) {
        String name = ValidatorContexts.fieldOf(context);
        return name.isEmpty() ? "value" : name;
    }
}
