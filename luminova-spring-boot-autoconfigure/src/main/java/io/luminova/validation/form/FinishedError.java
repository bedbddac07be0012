package io.luminova.validation.form;

import io.luminova.validation.Violation;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.BindingResult;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;

/**
 * A violation as an error of Spring's. Its message may hold a submitted value, and so must not go through MessageFormat.
 * A rule's name is its code but not among its codes, since an application's message of that name would replace the finished one.
 */
final class FinishedError {
    private FinishedError() {}

    /** An empty field stands for the whole form. */
    static ObjectError of(
            BindingResult form,
            String field,
            Violation violation,
            @Nullable Object rejected,
            @Nullable SpringCode code) {
        String name = form.getObjectName();
        Object[] arguments = code == null ? null : code.argumentsFor(name, field);
        if (field.isEmpty()) {
            return new OfForm(name, code == null ? null : form.resolveMessageCodes(code.code()), arguments, violation);
        }
        String[] codes = code == null ? null : form.resolveMessageCodes(code.code(), field);
        return new OfField(name, field, rejected, SpringCode.TYPE_MISMATCH.equals(code), codes, arguments, violation);
    }

    private static final class OfField extends FieldError {
        private static final long serialVersionUID = 1L;

        private final String rule;

        OfField(
                String form,
                String field,
                @Nullable Object rejected,
                boolean unconverted,
                String @Nullable [] codes,
                Object @Nullable [] arguments,
                Violation violation) {
            super(form, field, rejected, unconverted, codes, arguments, violation.message());
            this.rule = violation.rule();
        }

        @Override
        public String getCode() {
            return Objects.requireNonNullElse(super.getCode(), rule);
        }

        @Override
        public boolean shouldRenderDefaultMessage() {
            return false;
        }
    }

    private static final class OfForm extends ObjectError {
        private static final long serialVersionUID = 1L;

        private final String rule;

        OfForm(String form, String @Nullable [] codes, Object @Nullable [] arguments, Violation violation) {
            super(form, codes, arguments, violation.message());
            this.rule = violation.rule();
        }

        @Override
        public String getCode() {
            return Objects.requireNonNullElse(super.getCode(), rule);
        }

        @Override
        public boolean shouldRenderDefaultMessage() {
            return false;
        }
    }
}
