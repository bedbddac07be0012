package io.luminova.integration.thymeleaf;

import io.luminova.validation.Input;
import io.luminova.validation.form.FormData;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.AccessException;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.PropertyAccessor;
import org.springframework.expression.TypedValue;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.ITemplateEnd;
import org.thymeleaf.model.ITemplateStart;
import org.thymeleaf.processor.templateboundaries.AbstractTemplateBoundariesProcessor;
import org.thymeleaf.processor.templateboundaries.ITemplateBoundariesStructureHandler;
import org.thymeleaf.spring6.expression.ThymeleafEvaluationContext;
import org.thymeleaf.templatemode.TemplateMode;

/**
 * Lets a template read the fields of a form without a class as it reads an object's, so that {@code *{rows}} works on the
 * empty form and on the one that comes back. Thymeleaf calls it as each page starts.
 */
final class InputFields extends AbstractTemplateBoundariesProcessor implements PropertyAccessor {
    InputFields() {
        super(TemplateMode.HTML, 0);
    }

    @Override
    public void doProcessTemplateStart(
            ITemplateContext page, ITemplateStart start, ITemplateBoundariesStructureHandler handler) {
        // A view makes one for each request.
        if (page.getVariable(ThymeleafEvaluationContext.THYMELEAF_EVALUATION_CONTEXT_CONTEXT_VARIABLE_NAME)
                        instanceof ThymeleafEvaluationContext expressions
                && !expressions.getPropertyAccessors().contains(this)) {
            expressions.addPropertyAccessor(this);
        }
    }

    @Override
    public void doProcessTemplateEnd(
            ITemplateContext page, ITemplateEnd end, ITemplateBoundariesStructureHandler handler) {}

    @Override
    public Class<?>[] getSpecificTargetClasses() {
        return new Class<?>[] {Input.class, FormData.class};
    }

    @Override
    public boolean canRead(EvaluationContext context, @Nullable Object target, String name) {
        return target instanceof Input || target instanceof FormData;
    }

    @Override
    public TypedValue read(EvaluationContext context, @Nullable Object target, String name) {
        return new TypedValue(
                target instanceof FormData data ? data.get(name) : ((Input) Objects.requireNonNull(target)).get(name));
    }

    @Override
    public boolean canWrite(EvaluationContext context, @Nullable Object target, String name) {
        return false;
    }

    @Override
    public void write(EvaluationContext context, @Nullable Object target, String name, @Nullable Object value)
            throws AccessException {
        throw new AccessException("The fields of a form are read-only.");
    }
}
