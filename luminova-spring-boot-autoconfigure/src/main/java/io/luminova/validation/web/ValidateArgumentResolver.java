package io.luminova.validation.web;

import io.luminova.validation.Input;
import io.luminova.validation.RuleSet;
import io.luminova.validation.RuleSets;
import io.luminova.validation.Validate;
import io.luminova.validation.ValidationFailedException;
import io.luminova.validation.ValidationResult;
import io.luminova.validation.Violation;
import io.luminova.validation.bridge.CheckedArguments;
import io.luminova.validation.convert.Conversion;
import io.luminova.validation.form.FormErrors;
import io.luminova.validation.form.ObjectErrors;
import io.luminova.validation.form.SpringCode;
import io.luminova.validation.rule.value.InputSource;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.Validator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.util.function.SingletonSupplier;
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
    private final boolean trims;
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
            InputLimits limits,
            boolean trims) {
        this.ruleSets = ruleSets;
        this.binder = binder;
        this.limits = limits;
        this.trims = trims;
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
        HttpServletRequest http = Objects.requireNonNull(request.getNativeRequest(HttpServletRequest.class));
        ValidatedParameter declared = plan.parameter();
        Outcome outcome = outcomeOf(plan, plan.reader().read(http));
        if (declared.live() && Precognition.isAsked(http) && declared.isOfHandler(http)) {
            answerLive(declared, outcome, http);
        } else if (model != null && outcome.errors() != null) {
            offer(declared, outcome, outcome.errors(), model, http);
        } else if (!outcome.violations().isEmpty()) {
            throw outcome.failure().apply(outcome.violations());
        } else if (model != null
                && outcome.source() == InputSource.FORM
                && outcome.argument() != null
                && !declared.isUntyped()) {
            // A search page shows its form again, valid as it is.
            model.getDefaultModel().putIfAbsent(declared.formName(), outcome.argument());
        }
        if (outcome.argument() != null) {
            CheckedArguments.mark(request, outcome.argument(), declared.setName());
        }
        return outcome.argument();
    }

    /**
     * What became of the input.
     *
     * @param argument null if there was no input, or no object could be made of it
     * @param errors still empty. Null unless the form can come back
     */
    private record Outcome(
            @Nullable Object argument,
            List<Violation> violations,
            Map<Violation, SpringCode> codes,
            Function<List<Violation>, ValidationFailedException> failure,
            @Nullable FormErrors errors,
            InputSource source) {}

    private Outcome outcomeOf(Plan plan, @Nullable Submitted sent) {
        ValidatedParameter parameter = plan.parameter();
        if (sent == null) {
            FormErrors none =
                    parameter.comesBack() ? binder.forms().errorsOf(parameter.formName(), Map.of(), Map.of()) : null;
            return new Outcome(null, List.of(), Map.of(), ValidationFailedException::new, none, InputSource.FORM);
        }
        Map<?, ?> typed = parameter.comesBack() ? sent.fields() : null;
        if (trims) {
            sent.trim();
        }
        return plan.objects() == null ? untyped(plan, sent, typed) : typed(parameter, plan.objects(), sent, typed);
    }

    private Outcome typed(
            ValidatedParameter parameter, ObjectArguments objects, Submitted sent, @Nullable Map<?, ?> typed) {
        ObjectArguments.Outcome made = objects.create(sent);
        Conversion conversion = made.conversion();
        FormErrors errors = typed == null
                ? null
                : new ObjectErrors(
                        parameter.formName(),
                        made.object(),
                        new ObjectErrors.Origin(
                                parameter.type(), typed, conversion.names(), SingletonSupplier.of(conversion::bind)),
                        binder.mvc().formatters());
        return new Outcome(made.object(), made.violations(), made.codes(), conversion::failure, errors, sent.source());
    }

    @SuppressWarnings("unchecked") // The keys of input are text.
    private Outcome untyped(Plan plan, Submitted sent, @Nullable Map<?, ?> typed) {
        RuleSet set = Objects.requireNonNull(plan.set());
        Map<String, @Nullable Object> fields =
                (Map<String, @Nullable Object>) plan.reader().afterRead(sent.take(), sent);
        ValidationResult result = InputBinder.validate(set, fields, sent.source());
        Map<String, @Nullable Object> data = result.data();
        return new Outcome(
                plan.parameter().type().toClass() == Map.class
                        ? new LinkedHashMap<>(data)
                        : binder.input(data, set, sent.source()),
                result.errors(),
                Map.of(),
                ValidationFailedException::new,
                typed == null ? null : binder.forms().errorsOf(plan.parameter().formName(), data, typed),
                sent.source());
    }

    /** Returns only if the handler has another such parameter, which will answer. */
    private void answerLive(ValidatedParameter parameter, Outcome outcome, HttpServletRequest request) {
        List<Violation> asked = Precognition.asked(outcome.violations(), request, binder.maxViolations());
        if (!asked.isEmpty()) {
            throw outcome.failure().apply(asked);
        }
        if (parameter.isLast()) {
            throw new Precognition.Passed();
        }
    }

    /** Puts the form into the model. Its errors go to the handler's {@code BindingResult}, or else to the view. */
    private static void offer(
            ValidatedParameter parameter,
            Outcome outcome,
            FormErrors errors,
            ModelAndViewContainer model,
            HttpServletRequest request) {
        errors.addFound(outcome.violations(), outcome.codes());
        // Spring gives the handler the errors that stand last.
        model.removeAttributes(errors.getModel());
        model.addAllAttributes(errors.getModel());
        boolean refused = !outcome.violations().isEmpty() && !parameter.followedByErrors();
        if (!parameter.view().isEmpty()) {
            new FormView(parameter.view(), model, refused ? null : errors).offer(request, outcome.source());
        }
        if (refused) {
            throw outcome.failure().apply(outcome.violations());
        }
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
}
