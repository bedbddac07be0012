package io.luminova.validation.web;

import io.luminova.validation.Input;
import io.luminova.validation.RuleSet;
import io.luminova.validation.RuleSets;
import io.luminova.validation.Validate;
import io.luminova.validation.ValidationFailedException;
import io.luminova.validation.ValidationResult;
import io.luminova.validation.Violation;
import io.luminova.validation.bridge.CheckedArguments;
import io.luminova.validation.bridge.FieldPaths;
import io.luminova.validation.rule.value.BeanProperties;
import io.luminova.validation.rule.value.InputSource;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.Validator;
import java.lang.annotation.Annotation;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.GenericTypeResolver;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.BindingResult;
import org.springframework.validation.Errors;
import org.springframework.validation.FieldError;
import org.springframework.validation.MapBindingResult;
import org.springframework.validation.annotation.Validated;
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
    private final InputBinder binder;
    private final ObjectArguments objects;
    private final SingletonSupplier<InputReader> reader;
    private final Map<MethodParameter, Plan> plans = new ConcurrentHashMap<>();

    /** What is the same for every request to one parameter. */
    private record Plan(
            String setName,
            List<Class<?>> groups,
            ResolvableType type,
            @Nullable RuleSet set,
            Set<String> keysWithPoints,
            boolean followedByErrors) {}

    /** The suppliers are asked at the first request, because Spring MVC's own set-up needs this resolver. */
    public ValidateArgumentResolver(
            RuleSets ruleSets,
            InputBinder binder,
            Supplier<JsonMapper> mapper,
            Supplier<Validator> validator,
            InputLimits limits) {
        this.ruleSets = ruleSets;
        this.binder = binder;
        this.objects = new ObjectArguments(binder, validator);
        this.reader = SingletonSupplier.of(() -> new InputReader(mapper.get(), limits));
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
        Plan plan = planOf(parameter);
        ResolvableType type = plan.type();
        RuleSet set = plan.set();
        InputReader.Submitted submitted =
                reader.obtain().read(Objects.requireNonNull(request.getNativeRequest(HttpServletRequest.class)));
        InputSource source = submitted.source();
        Map<String, @Nullable Object> data = submitted.values().apply(plan.keysWithPoints());
        List<Violation> errors = List.of();
        if (set != null) {
            ValidationResult result = InputBinder.validate(set, data, source);
            data = result.data();
            errors = result.errors();
        }
        Object argument;
        if (isUntyped(type.toClass())) {
            Input input = binder.input(data, set, source);
            if (model != null && plan.followedByErrors()) {
                expose(input, errors, plan.setName(), model);
            } else if (!errors.isEmpty()) {
                throw new ValidationFailedException(errors);
            }
            argument = type.toClass() == Map.class ? new LinkedHashMap<>(data) : input;
        } else {
            argument = objects.create(type, data, source, set, errors, plan.groups());
        }
        CheckedArguments.mark(request, argument, plan.setName());
        return argument;
    }

    /** Not computeIfAbsent: looking up a set may create beans. */
    private Plan planOf(MethodParameter parameter) {
        Plan plan = plans.get(parameter);
        if (plan == null) {
            Validate validate = annotationOf(parameter);
            ResolvableType type = typeOf(parameter);
            RuleSet set = validate.value().isEmpty() ? null : ruleSets.get(validate.value());
            plan = new Plan(
                    validate.value(),
                    groupsOf(parameter, validate),
                    type,
                    set,
                    keysWithPoints(set, type),
                    isFollowedByErrors(parameter));
            plans.put(parameter, plan);
        }
        return plan;
    }

    /** With the type variables of a generic base class as the controller fills them. The JSON mapper would take them for maps. */
    static ResolvableType typeOf(MethodParameter parameter) {
        return ResolvableType.forType(
                GenericTypeResolver.resolveType(parameter.getGenericParameterType(), parameter.getContainingClass()));
    }

    private static List<Class<?>> groupsOf(MethodParameter parameter, Validate validate) {
        Set<Class<?>> groups = new LinkedHashSet<>(List.of(validate.groups()));
        Validated springs = MergedAnnotations.from(parameter.getParameterAnnotations())
                .get(Validated.class)
                .synthesize(MergedAnnotation::isPresent)
                .orElse(null);
        if (springs != null) {
            Collections.addAll(groups, springs.value());
        }
        return List.copyOf(groups);
    }

    /** The keys such as {@code v1.0}. In any other name of a form's field, a point separates an object from its property. */
    private Set<String> keysWithPoints(@Nullable RuleSet set, ResolvableType type) {

        Stream<String> keys = set != null
                ? InputBinder.pathsOf(set).stream().flatMap(List::stream)
                : binder.converter().propertiesOf(type.getType()).stream();
        return keys.filter(key -> key.contains(".")).collect(Collectors.toSet());
    }

    static boolean isUntyped(Class<?> type) {
        return type == Input.class || type == Map.class;
    }

    /** Puts the data and its errors into the model under the set's name, for a page that shows the form again. */
    private static void expose(Input input, List<Violation> violations, String name, ModelAndViewContainer model) {
        BindingResult errors = new InputErrors(input, name);
        for (Violation violation : violations) {
            errors.addError(new FinishedError(name, violation, input.get(violation.field())));
        }
        model.removeAttributes(errors.getModel());
        model.addAllAttributes(errors.getModel());
    }

    private static Validate annotationOf(MethodParameter parameter) {
        Validate validate = parameter.getParameterAnnotation(Validate.class);
        Class<?> type = parameter.getParameterType();
        boolean untyped = isUntyped(type);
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

    /** Finds the value of a nested field too, so that a page can show it again. */
    private static final class InputErrors extends MapBindingResult {
        private static final long serialVersionUID = 1L;

        InputErrors(Input input, String name) {
            super(input.asMap(), name);
        }

        @Override
        protected @Nullable Object getActualFieldValue(String field) {
            return FieldPaths.find(getTargetMap(), field);
        }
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
