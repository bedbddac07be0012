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
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.Validator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.BindingResult;
import org.springframework.validation.FieldError;
import org.springframework.validation.MapBindingResult;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.multipart.support.MissingServletRequestPartException;

/** Fills a parameter that has {@link Validate} with the request's validated input. Spring MVC calls it for each request. */
public final class ValidateArgumentResolver implements HandlerMethodArgumentResolver {
    private final RuleSets ruleSets;
    private final InputBinder binder;
    private final InputLimits limits;
    private final SingletonSupplier<ObjectValidator> validator;
    private final BodyAdviceBeans advice;
    private final Map<MethodParameter, Plan> plans = new ConcurrentHashMap<>();

    /** What is the same for every request to one parameter. The objects are null for an {@link Input} or a map. */
    private record Plan(
            ValidatedParameter parameter,
            @Nullable RuleSet set,
            InputReader reader,
            @Nullable ObjectArguments objects) {}

    /** The validator is asked for at the first request, because Spring MVC's own set-up needs this resolver. */
    public ValidateArgumentResolver(
            ApplicationContext context,
            RuleSets ruleSets,
            InputBinder binder,
            Supplier<Validator> validator,
            InputLimits limits) {
        this.ruleSets = ruleSets;
        this.binder = binder;
        this.limits = limits;
        this.validator = SingletonSupplier.of(() -> new ObjectValidator(binder, validator));
        this.advice = new BodyAdviceBeans(context);
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return ValidatedParameter.isOne(parameter);
    }

    @Override
    public @Nullable Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer model,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders)
            throws MissingServletRequestPartException {
        Plan plan = planOf(parameter);
        Submitted sent = plan.reader().read(Objects.requireNonNull(request.getNativeRequest(HttpServletRequest.class)));
        if (sent == null) {
            return null;
        }
        Object argument = plan.objects() == null ? untyped(plan, sent, model) : typed(plan.objects(), sent);
        CheckedArguments.mark(request, argument, plan.parameter().setName());
        return argument;
    }

    private static Object typed(ObjectArguments objects, Submitted sent) {
        ObjectArguments.Outcome outcome = objects.create(sent);
        if (!outcome.violations().isEmpty()) {
            throw outcome.conversion().failure(outcome.violations());
        }
        return Objects.requireNonNull(outcome.object());
    }

    @SuppressWarnings("unchecked") // The keys of input are text.
    private Object untyped(Plan plan, Submitted sent, @Nullable ModelAndViewContainer model) {
        RuleSet set = Objects.requireNonNull(plan.set());
        Map<String, @Nullable Object> fields =
                (Map<String, @Nullable Object>) plan.reader().afterRead(sent.take(), sent);
        ValidationResult result = InputBinder.validate(set, fields, sent.source());
        Map<String, @Nullable Object> data = result.data();
        Input input = binder.input(data, set, sent.source());
        if (model != null && plan.parameter().followedByErrors()) {
            expose(input, result.errors(), plan.parameter().setName(), model);
        } else if (!result.isValid()) {
            throw new ValidationFailedException(result.errors());
        }
        return plan.parameter().type().toClass() == Map.class ? new LinkedHashMap<>(data) : input;
    }

    /** Not computeIfAbsent: looking up a set may create beans. */
    private Plan planOf(MethodParameter declared) {
        Plan plan = plans.get(declared);
        if (plan == null) {
            ValidatedParameter parameter = ValidatedParameter.of(declared);
            RuleSet set = parameter.setName().isEmpty() ? null : ruleSets.get(parameter.setName());
            InputReader reader = new InputReader(parameter, set, binder, limits, advice);
            plan = new Plan(
                    parameter,
                    set,
                    reader,
                    parameter.isUntyped()
                            ? null
                            : new ObjectArguments(parameter, set, reader, binder, validator.obtain()));
            plans.put(declared, plan);
        }
        return plan;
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
