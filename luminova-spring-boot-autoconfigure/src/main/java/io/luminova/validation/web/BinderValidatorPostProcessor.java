package io.luminova.validation.web;

import io.luminova.validation.Rules;
import io.luminova.validation.bridge.ValidationScope;
import jakarta.validation.Validator;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.validation.Errors;
import org.springframework.validation.SmartValidator;
import org.springframework.validation.beanvalidation.SpringValidatorAdapter;
import org.springframework.web.bind.support.ConfigurableWebBindingInitializer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/**
 * Puts Spring MVC's validation of arguments in a {@link ValidationScope}. An application's binders keep Spring's own
 * validator, unless {@link HandlerRulesCheck} finds that a handler has Spring validate a class with rules.
 */
public final class BinderValidatorPostProcessor implements BeanPostProcessor {
    /** The adapter takes its method validator from the binders' while it starts. */
    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        if (bean instanceof RequestMappingHandlerAdapter adapter) {
            scope(adapter);
        }
        return bean;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof RequestMappingHandlerAdapter adapter
                && adapter.getWebBindingInitializer() instanceof ConfigurableWebBindingInitializer binding) {
            binding.setValidator(unscoped(binding.getValidator()));
        }
        return bean;
    }

    static void scope(RequestMappingHandlerAdapter adapter) {
        if (adapter.getWebBindingInitializer() instanceof ConfigurableWebBindingInitializer binding
                && unscoped(binding.getValidator()) instanceof SmartValidator validator) {
            binding.setValidator(new Scoped(validator));
        }
    }

    static org.springframework.validation.@Nullable Validator unscoped(
            org.springframework.validation.@Nullable Validator validator) {
        return validator instanceof Scoped scoped ? scoped.usual() : validator;
    }

    private record Scoped(SmartValidator usual) implements SmartValidator {
        @Override
        public boolean supports(Class<?> type) {
            return usual.supports(type);
        }

        @Override
        public void validate(Object target, Errors errors) {
            scoped(errors, () -> usual.validate(target, errors));
        }

        @Override
        public void validate(Object target, Errors errors, Object... hints) {
            scoped(errors, () -> usual.validate(target, errors, hints));
        }

        @Override
        public void validateValue(
                Class<?> type, @Nullable String field, @Nullable Object value, Errors errors, Object... hints) {
            // Spring asks this once a record's argument fails to convert. Boot's adapter does not pass the question on.
            SmartValidator able = hasRules(type) ? unwrap(SpringValidatorAdapter.class) : null;
            scoped(
                    errors,
                    () -> Objects.requireNonNullElse(able, usual).validateValue(type, field, value, errors, hints));
        }

        private static boolean hasRules(Class<?> type) {
            return Stream.of(type.getDeclaredFields())
                    .anyMatch(field -> field.getAnnotationsByType(Rules.class).length > 0);
        }

        private static void scoped(Errors errors, Runnable validation) {
            ValidationScope.run(
                    null,
                    () -> {
                        validation.run();
                        return errors;
                    },
                    Errors::hasErrors);
        }

        /** Method validation takes the Jakarta validator from here. */
        @Override
        public <T> @Nullable T unwrap(@Nullable Class<T> type) {
            T inner = type != null && type.isInstance(usual) ? type.cast(usual) : usual.unwrap(type);
            return type != null && type.equals(Validator.class) && inner instanceof Validator jakarta
                    ? type.cast(new ScopedMethodValidator(jakarta))
                    : inner;
        }
    }
}
