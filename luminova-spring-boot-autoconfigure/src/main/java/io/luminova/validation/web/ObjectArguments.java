package io.luminova.validation.web;

import io.luminova.validation.RuleSet;
import io.luminova.validation.ValidationResult;
import io.luminova.validation.Violation;
import io.luminova.validation.bridge.BrokenConstraint;
import io.luminova.validation.bridge.FieldNames;
import io.luminova.validation.bridge.FieldPaths;
import io.luminova.validation.bridge.RuleFailure;
import io.luminova.validation.convert.BindingTarget;
import io.luminova.validation.convert.Conversion;
import io.luminova.validation.convert.InputConverter;
import io.luminova.validation.convert.RuleTree;
import io.luminova.validation.form.SpringCode;
import io.luminova.validation.rule.engine.AcceptedData;
import io.luminova.validation.rule.engine.SentFailure;
import io.luminova.validation.rule.engine.SentVerdicts;
import io.luminova.validation.rule.message.FieldFailure;
import io.luminova.validation.rule.value.FieldPath;
import io.luminova.validation.rule.value.InputSource;
import jakarta.validation.ValidationException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.AbstractJacksonHttpMessageConverter;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;
import tools.jackson.core.JacksonException;

/**
 * Makes the object of one {@code @Validate} parameter, or finds all that is wrong with the input at once. Data goes one
 * way: keys find their properties, what was sent is judged, the accepted data is bound, and Jakarta judges the object.
 */
final class ObjectArguments {
    private final ValidatedParameter parameter;
    private final @Nullable RuleSet set;
    private final InputReader reader;
    private final InputBinder binder;
    private final ObjectValidator validator;
    private final boolean list;
    private final Class<?>[] groups;
    private final RuleTree named = new RuleTree();
    private final Function<Class<?>, RuleTree> classRules;

    /**
     * What became of the input.
     *
     * @param object made without the values that do not fit, or null if it could not be made
     */
    record Outcome(
            @Nullable Object object,
            List<Violation> violations,
            Map<Violation, SpringCode> codes,
            Conversion conversion) {}

    ObjectArguments(
            ValidatedParameter parameter,
            @Nullable RuleSet set,
            InputReader reader,
            InputBinder binder,
            ObjectValidator validator) {
        this.parameter = parameter;
        this.set = set;
        this.reader = reader;
        this.binder = binder;
        this.validator = validator;
        this.list = parameter.isList();
        this.groups = parameter.groups().toArray(Class<?>[]::new);
        this.classRules = owner -> validator.of(owner, parameter.groups()).tree();
        if (set != null) {
            InputBinder.pathsOf(set).forEach(named::at);
        }
    }

    /** Each field is reported by the first of these to refuse it: the rule set, its Java type, the class's constraints. */
    Outcome create(Submitted sent) {
        InputConverter converter = binder.converter(sent.converter().mapper());
        BindingTarget target = targetOf(converter, sent, set == null);
        List<Violation> errors = new ArrayList<>(0);
        Conversion conversion = set == null
                ? converter.start(sent.take(), target, sent.source(), named, classRules)
                : startWithSet(set, sent, converter, target, errors);
        SentVerdicts verdicts = conversion.judge(validator, parameter.groups());
        List<SentFailure> failures = verdicts.failures();
        Object object = bind(conversion, sent);
        boolean flawed =
                !errors.isEmpty() || !failures.isEmpty() || !conversion.faults().isEmpty();
        List<BrokenConstraint> broken = List.of();
        List<ObjectError> own = List.of();
        try {
            object = object == null ? null : reader.afterRead(object, sent);
            broken = object == null
                    ? validator.validate(parameter.objectType(), conversion.properties(), groups, verdicts)
                    : validator.validate(object, list, parameter.groups(), verdicts);
            own = object == null ? own : validator.errorsOf(object, groups);
        } catch (ValidationException | IllegalArgumentException | NullPointerException e) {
            // The application's code need not cope with an object that is known to be incomplete.
            if (!flawed) {
                throw e;
            }
        }
        Map<Violation, SpringCode> codes = new HashMap<>();
        if (flawed || !broken.isEmpty() || !own.isEmpty()) {
            errors.addAll(elsewhere(violationsOf(conversion, failures, broken, own, codes), errors));
        }
        return new Outcome(object, errors, codes, conversion);
    }

    private BindingTarget targetOf(InputConverter converter, Submitted sent, boolean obeysUnknown) {
        return converter.target(
                parameter.type().getType(),
                sent.source(),
                sent.view(),
                obeysUnknown && sent.source() != InputSource.FORM);
    }

    /** The set judges first, and only the fields that it names go on. */
    @SuppressWarnings("unchecked") // The keys of input are text.
    private Conversion startWithSet(
            RuleSet rules, Submitted sent, InputConverter converter, BindingTarget target, List<Violation> errors) {
        Object input = sent.take();
        Map<String, @Nullable Object> fields =
                (Map<String, @Nullable Object>) Objects.requireNonNull(FieldPaths.partsOf(input));
        ValidationResult result = InputBinder.validate(rules, fields, sent.source());
        errors.addAll(result.errors());
        BindingTarget strict = targetOf(converter, sent, true);
        if (strict.refusesUnknown()) {
            // The mapper will not see the keys that the set drops, so it is shown them here.
            Conversion whole = converter.start(input, strict, sent.source(), named, classRules);
            whole.bind();
            whole.violations(binder.messages()).stream()
                    .filter(fault -> fault.rule().equals(Conversion.UNKNOWN))
                    .forEach(errors::add);
        }
        Map<String, @Nullable Object> data = result.data();
        Conversion conversion = converter.start(AcceptedData.withDates(data), target, sent.source(), named, classRules);
        errors.addAll(elsewhere(InputBinder.refusedZeros(conversion, data, rules, sent.source()), errors));
        return conversion;
    }

    private @Nullable Object bind(Conversion conversion, Submitted sent) {
        AbstractJacksonHttpMessageConverter<?> own = sent.converter().reader();
        HttpInputMessage body = sent.body();
        if (own == null || body == null) {
            return conversion.bind();
        }
        return conversion.bindText(json -> {
            HttpHeaders headers = HttpHeaders.copyOf(body.getHeaders());
            headers.setContentType(new MediaType(
                    Objects.requireNonNullElse(headers.getContentType(), MediaType.APPLICATION_JSON),
                    StandardCharsets.UTF_8));
            headers.setContentLength(json.length);
            try {
                return own.read(parameter.type(), new BodyBytes(json, () -> headers), sent.hints());
            } catch (HttpMessageNotReadableException refused) {
                throw refused.getCause() instanceof JacksonException unfit ? unfit : refused;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private List<Violation> violationsOf(
            Conversion conversion,
            List<SentFailure> failures,
            List<BrokenConstraint> ofObject,
            List<ObjectError> own,
            Map<Violation, SpringCode> codes) {
        FieldNames names = conversion.names();
        List<BrokenConstraint> broken = new ArrayList<>();
        Set<List<String>> told = new HashSet<>();
        for (SentFailure early : failures) {
            FieldFailure failure = early.failure();
            RuleFailure worded = RuleFailure.of(
                    failure, early.owner(), failure.field(), binder.declared().extensions(), binder.maxViolations());
            broken.add(new BrokenConstraint(failure.field(), early.constraint(), "", worded));
            told.add(List.of(names.nameOf(failure.field()), early.last() ? "" : failure.rule()));
        }
        for (BrokenConstraint late : ofObject) {
            String field = told.isEmpty() ? "" : names.nameOf(late.javaPath());
            if (late.failure() == null
                    || !(told.contains(List.of(field, ""))
                            || told.contains(List.of(field, late.failure().rule())))) {
                broken.add(late);
            }
        }
        List<List<FieldPath.Step>> unfit = conversion.faults().stream()
                .map(fault -> FieldPath.split(fault.javaPath()))
                .filter(steps -> !steps.isEmpty())
                .toList();
        broken.removeIf(violation -> overlapsAny(violation.javaPath(), unfit));
        // A constructor that throws says less than the constraints that would have warned of it.
        List<Conversion.Fault> faults = conversion.faults().stream()
                .filter(fault -> broken.isEmpty() || !fault.javaPath().isEmpty())
                .toList();
        List<ObjectError> errors = own.stream()
                .filter(error -> !(error instanceof FieldError field && overlapsAny(field.getField(), unfit)))
                .toList();
        return Violations.of(parameter.type(), faults, broken, errors, names, binder, codes);
    }

    private static List<Violation> elsewhere(List<Violation> found, List<Violation> earlier) {
        if (found.isEmpty() || earlier.isEmpty()) {
            return found;
        }
        List<List<FieldPath.Step>> known = earlier.stream()
                .map(violation -> FieldPath.split(violation.field()))
                .toList();
        return found.stream()
                .filter(violation -> !overlapsAny(violation.field(), known))
                .toList();
    }

    /** Whether a field is one of the others, lies within one, or holds one. An item of a set has no position, and may be any. */
    private static boolean overlapsAny(String field, List<List<FieldPath.Step>> others) {
        List<FieldPath.Step> these = others.isEmpty() ? List.of() : FieldPath.split(field);
        return others.stream()
                .anyMatch(those -> IntStream.range(0, Math.min(these.size(), those.size()))
                        .allMatch(i -> these.get(i).name().isEmpty()
                                || these.get(i).name().equals(those.get(i).name())));
    }
}
