package io.luminova.validation.web;

import io.luminova.validation.Input;
import io.luminova.validation.RuleSet;
import io.luminova.validation.RuleSets;
import io.luminova.validation.Validate;
import io.luminova.validation.ValidationFailedException;
import io.luminova.validation.ValidationResult;
import io.luminova.validation.Violation;
import io.luminova.validation.bridge.CheckedArguments;
import io.luminova.validation.rule.BeanProperties;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Validator;
import java.lang.annotation.Annotation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.BindingResult;
import org.springframework.validation.Errors;
import org.springframework.validation.FieldError;
import org.springframework.validation.MapBindingResult;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.MatrixVariable;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.SessionAttribute;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import tools.jackson.databind.json.JsonMapper;

/** Fills a parameter that has {@link Validate} with the request's validated input. */
public final class ValidateArgumentResolver implements HandlerMethodArgumentResolver {
    // With one of these, Spring supplies the value, and its method validation applies the rule set.
    private static final List<Class<? extends Annotation>> OTHER_SOURCES = List.of(
            RequestParam.class,
            RequestPart.class,
            RequestHeader.class,
            PathVariable.class,
            MatrixVariable.class,
            CookieValue.class,
            RequestAttribute.class,
            SessionAttribute.class);

    private final RuleSets ruleSets;
    private final SingletonSupplier<Validator> validator;
    private final SingletonSupplier<InputReader> reader;
    private final SingletonSupplier<Function<Map<String, @Nullable Object>, Input>> inputs;

    /** The suppliers are asked at the first request, because Spring MVC's own set-up needs this resolver. */
    public ValidateArgumentResolver(
            RuleSets ruleSets, Supplier<JsonMapper> mapper, Supplier<Validator> validator, InputLimits limits) {
        this.ruleSets = ruleSets;
        this.validator = SingletonSupplier.of(validator);
        this.reader = SingletonSupplier.of(() -> new InputReader(mapper.get(), limits));
        this.inputs = SingletonSupplier.of(() -> Input.factory(mapper.get()));
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return parameter.getParameterType() == Input.class
                || (parameter.hasParameterAnnotation(Validate.class)
                        && OTHER_SOURCES.stream().noneMatch(parameter::hasParameterAnnotation));
    }

    /** Throws if this resolver would take the parameter and could not fill it. */
    void verify(MethodParameter parameter) {
        if (supportsParameter(parameter)) {
            annotationOf(parameter);
        }
    }

    @Override
    public Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer model,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders) {
        Validate validate = annotationOf(parameter);
        InputReader.Submitted submitted =
                reader.obtain().read(Objects.requireNonNull(request.getNativeRequest(HttpServletRequest.class)));
        Map<String, @Nullable Object> data = submitted.values();
        if (!validate.value().isEmpty()) {
            RuleSet rules = ruleSets.get(validate.value());
            ValidationResult result = submitted.typed() ? rules.validate(data) : rules.validateForm(data);
            data = model != null && isFollowedByErrors(parameter)
                    ? expose(result, validate.value(), model)
                    : result.orThrow();
        }
        Object argument = argument(parameter.getParameterType(), data, validate);
        CheckedArguments.mark(request, argument, validate.value());
        return argument;
    }

    private Object argument(Class<?> type, Map<String, @Nullable Object> data, Validate validate) {
        if (type == Map.class) {
            return new LinkedHashMap<>(data);
        }
        Input input = inputs.obtain().apply(data);
        if (type == Input.class) {
            return input;
        }
        Object bean = input.as(type);
        Set<ConstraintViolation<Object>> violations = validator.obtain().validate(bean, validate.groups());
        if (!violations.isEmpty()) {
            throw new ValidationFailedException(Violations.of(new ConstraintViolationException(violations)));
        }
        return bean;
    }

    /** Puts the data and its errors into the model under the set's name, for a page that shows the form again. */
    private static Map<String, @Nullable Object> expose(
            ValidationResult result, String name, ModelAndViewContainer model) {
        Map<String, @Nullable Object> data = result.data();
        BindingResult errors = new MapBindingResult(data, name);
        for (Violation violation : result.errors()) {
            errors.addError(new FinishedError(name, violation, data.get(violation.field())));
        }
        model.removeAttributes(errors.getModel());
        model.addAllAttributes(errors.getModel());
        return data;
    }

    private static Validate annotationOf(MethodParameter parameter) {
        Validate validate = parameter.getParameterAnnotation(Validate.class);
        Class<?> type = parameter.getParameterType();
        boolean untyped = type == Input.class || type == Map.class;
        if (validate == null || (untyped && validate.value().isEmpty())) {
            throw misdeclared(parameter, "needs the name of a rule set, as in @Validate(\"post\")");
        }
        if (!untyped && !BeanProperties.isBean(type)) {
            throw misdeclared(parameter, "has @Validate, so it must be an Input, a Map or a class of the application");
        }
        if (!untyped && isFollowedByErrors(parameter)) {
            throw misdeclared(
                    parameter, "is followed by a BindingResult, so it needs @Valid, with @Validate on its class");
        }
        return validate;
    }

    private static boolean isFollowedByErrors(MethodParameter parameter) {
        Class<?>[] types = parameter.getExecutable().getParameterTypes();
        int next = parameter.getParameterIndex() + 1;
        return next < types.length && Errors.class.isAssignableFrom(types[next]);
    }

    private static IllegalStateException misdeclared(MethodParameter parameter, String problem) {
        return new IllegalStateException(
                "Parameter '" + parameter.getParameter().getName() + "' of "
                        + parameter.getDeclaringClass().getName() + "."
                        + parameter.getExecutable().getName() + " " + problem + ".");
    }

    /** An error whose message may hold a submitted value, and so must not go through MessageFormat. */
    private static final class FinishedError extends FieldError {
        private static final long serialVersionUID = 1L;

        private final String rule;

        FinishedError(String objectName, Violation violation, @Nullable Object rejected) {
            super(objectName, violation.field(), rejected, false, null, null, violation.message());
            this.rule = violation.rule();
        }

        /** Not among the codes, since an application's message of that name would replace the finished one. */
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
