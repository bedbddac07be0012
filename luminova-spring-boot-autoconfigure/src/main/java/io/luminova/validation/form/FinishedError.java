package io.luminova.validation.form;

import io.luminova.validation.Violation;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;

/**
 * A violation as an error of Spring's. Its message may hold a submitted value, and so must not go through MessageFormat.
 * The rule is its code but not among its codes, since an application's message of that name would replace the finished one.
 */
final class FinishedError {
    private FinishedError() {}

    /** An empty field stands for the whole form. */
    static ObjectError of(String form, String field, Violation violation, @Nullable Object rejected) {
        return field.isEmpty() ? new OfForm(form, violation) : new OfField(form, field, violation, rejected);
    }

    private static final class OfField extends FieldError {
        private static final long serialVersionUID = 1L;

        private final String rule;

        OfField(String form, String field, Violation violation, @Nullable Object rejected) {
            super(form, field, rejected, false, null, null, violation.message());
            this.rule = violation.rule();
        }

        @Override
        public String getCode() {
            return rule;
        }

        @Override
        public boolean shouldRenderDefaultMessage() {
            return false;
        }
    }

    private static final class OfForm extends ObjectError {
        private static final long serialVersionUID = 1L;

        private final String rule;

        OfForm(String form, Violation violation) {
            super(form, violation.message());
            this.rule = violation.rule();
        }

        @Override
        public String getCode() {
            return rule;
        }

        @Override
        public boolean shouldRenderDefaultMessage() {
            return false;
        }
    }
}
