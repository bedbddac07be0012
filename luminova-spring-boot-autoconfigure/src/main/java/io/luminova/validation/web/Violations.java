package io.luminova.validation.web;

import io.luminova.validation.ValidationFailedException;
import io.luminova.validation.Violation;
import io.luminova.validation.bridge.BrokenConstraint;
import io.luminova.validation.bridge.FieldNames;
import io.luminova.validation.bridge.FieldPaths;
import io.luminova.validation.bridge.InputMessages;
import io.luminova.validation.bridge.RuleFailure;
import io.luminova.validation.convert.Conversion;
import io.luminova.validation.declare.CompiledSet;
import io.luminova.validation.form.SpringCode;
import io.luminova.validation.rule.value.InputSource;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSourceResolvable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.http.HttpEntity;
import org.springframework.validation.BindException;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;
import org.springframework.validation.method.MethodValidationResult;
import org.springframework.validation.method.ParameterErrors;
import org.springframework.validation.method.ParameterValidationResult;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.servlet.support.RequestContextUtils;

/** Reads the violations out of each exception by which Spring and Jakarta report invalid input. */
public final class Violations {
    private static final Annotation[] NO_ANNOTATIONS = {};
    private static final Set<Class<?>> NAMING_ANNOTATIONS =
            Set.of(RequestParam.class, PathVariable.class, RequestHeader.class, CookieValue.class, RequestPart.class);
    private static final Comparator<Found> AS_DECLARED = Comparator.comparingInt(Found::parameter)
            .thenComparing(Found::place, Arrays::compare)
            .thenComparingInt(found -> found.failure().position())
            .thenComparing(Found::field)
            .thenComparing(found -> found.failure().rule());

    private final List<Found> found = new ArrayList<>();
    private final @Nullable InputBinder binder;
    private int limit;

    private Violations(@Nullable InputBinder binder) {
        this.binder = binder;
        this.limit = binder == null ? CompiledSet.DEFAULT_MAX_VIOLATIONS : binder.maxViolations();
    }

    /**
     * The violations in order of declaration. Empty if the exception is not about invalid input: a return value that
     * breaks a constraint is the server's fault.
     */
    public static List<Violation> of(Throwable exception) {
        if (exception instanceof ValidationFailedException failed) {
            return failed.violations();
        }
        Violations violations = new Violations(binderOfRequest());
        if (exception instanceof BindException binding) {
            violations.addBinding(binding);
        } else if (exception instanceof MethodValidationResult method && !method.isForReturnValue()) {
            violations.addArguments(method);
        } else if (exception instanceof ConstraintViolationException jakarta
                && jakarta.getConstraintViolations() != null) {
            jakarta.getConstraintViolations().forEach(violations::addJakarta);
        }
        return violations.inOrder();
    }

    /**
     * For an object that was made of input: the values that did not fit it, the constraints that it breaks, and the errors
     * of a Spring validator.
     *
     * @param codes takes Spring's code for each violation that has one
     */
    static List<Violation> of(
            ResolvableType type,
            List<Conversion.Fault> faults,
            List<BrokenConstraint> broken,
            List<ObjectError> errors,
            FieldNames names,
            InputBinder binder,
            Map<Violation, SpringCode> codes) {
        Violations violations = new Violations(binder);
        Root root = new Root(0, type, NO_ANNOTATIONS, names);
        for (Conversion.Fault fault : faults) {
            RuleFailure failure = other(fault.rule(), binder.messages().of(fault.rule(), fault.field()));
            violations.found.add(new Found(0, root.placeOf(fault.javaPath(), null), fault.field(), failure, names));
            if (fault.rule().equals(Conversion.TYPE)) {
                codes.put(violations.latest(), SpringCode.TYPE_MISMATCH);
            }
        }
        for (BrokenConstraint violation : broken) {
            violations.add(root, violation, violation.javaPath(), names);
            if (violation.failure() == null) {
                codes.put(violations.latest(), SpringCode.of(violation.constraint()));
            }
        }
        for (ObjectError error : errors) {
            violations.addError(root, error, names);
            codes.put(violations.latest(), SpringCode.of(error));
        }
        return violations.inOrder();
    }

    private static @Nullable InputBinder binderOfRequest() {
        WebApplicationContext context =
                RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
                        ? RequestContextUtils.findWebApplicationContext(current.getRequest())
                        : null;
        return context == null
                ? null
                : context.getBeanProvider(InputBinder.class).getIfUnique();
    }

    private Violation latest() {
        return found.get(found.size() - 1).violation();
    }

    private List<Violation> inOrder() {
        return found.stream()
                .sorted(AS_DECLARED)
                .map(Found::violation)
                .distinct()
                .limit(limit)
                .toList();
    }

    /** A body has the JSON mapper's names, and a form those of Spring's binder. */
    private FieldNames namesOf(@Nullable MethodParameter parameter, ResolvableType type) {
        boolean body = parameter != null
                && (parameter.hasParameterAnnotation(RequestBody.class)
                        || parameter.hasParameterAnnotation(RequestPart.class)
                        || HttpEntity.class.isAssignableFrom(parameter.getParameterType()));
        return body && binder != null && MvcSettings.HAS_JACKSON_3
                ? binder.converter().target(type.getType(), InputSource.MAP).names()
                : new BoundNames(type);
    }

    private void addBinding(BindException binding) {
        MethodParameter parameter =
                binding instanceof MethodArgumentNotValidException invalid ? invalid.getParameter() : null;
        // A record that could not be constructed leaves no target.
        ResolvableType type = parameter != null && binding.getTarget() == null
                ? ResolvableType.forMethodParameter(parameter)
                : ResolvableType.forInstance(binding.getTarget());
        Root root = new Root(0, type, NO_ANNOTATIONS, namesOf(parameter, type));
        binding.getAllErrors().forEach(error -> addError(root, error, FieldNames.JAVA));
    }

    private void addArguments(MethodValidationResult method) {
        for (ParameterValidationResult result : method.getParameterValidationResults()) {
            MethodParameter parameter = result.getMethodParameter();
            ResolvableType type = ResolvableType.forMethodParameter(parameter);
            Root root = new Root(
                    parameter.getParameterIndex(), type, parameter.getParameterAnnotations(), namesOf(parameter, type));
            if (result instanceof ParameterErrors errors) {
                errors.getAllErrors().forEach(error -> addError(root, error, FieldNames.JAVA));
                continue;
            }
            for (MessageSourceResolvable error : result.getResolvableErrors()) {
                ConstraintViolation<?> violation = result.unwrap(error, ConstraintViolation.class);
                String path = FieldPaths.of(violation.getPropertyPath()).replaceFirst("^[^\\[]*", "");
                add(root, BrokenConstraint.of(violation), path, unused -> nameOf(parameter) + path);
            }
        }
        for (MessageSourceResolvable error : method.getCrossParameterValidationResults()) {
            found.add(new Found(Integer.MAX_VALUE, new int[0], "", failureOf("", error), FieldNames.JAVA));
        }
    }

    /** Spring's binder reports a field as it was sent, and a validator by its Java name. */
    private void addError(Root root, ObjectError error, FieldNames names) {
        if (error.contains(ConstraintViolation.class)) {
            ConstraintViolation<?> violation = error.unwrap(ConstraintViolation.class);
            BrokenConstraint broken = BrokenConstraint.of(violation);
            // The argument of a constructor is validated alone, and only Spring knows the object that it is for.
            String around = violation.getRootBean() == null && error instanceof FieldError field
                    ? field.getField().substring(0, field.getField().lastIndexOf('.') + 1)
                    : "";
            add(root, broken, around + broken.javaPath(), path -> root.names().nameOf(around + path));
        } else {
            String field = error instanceof FieldError fieldError ? fieldError.getField() : "";
            found.add(new Found(
                    root.parameter(),
                    root.placeOf(field, null),
                    names.nameOf(field),
                    failureOf(names.nameOf(field), error),
                    names));
        }
    }

    private void addJakarta(ConstraintViolation<?> violation) {
        Root root = new Root(0, ResolvableType.forClass(violation.getRootBeanClass()), NO_ANNOTATIONS, FieldNames.JAVA);
        for (Path.Node node : violation.getPropertyPath()) {
            if (node.getKind() == ElementKind.RETURN_VALUE) {
                return;
            }
            if (node.getKind() == ElementKind.PARAMETER) {
                int index = node.as(Path.ParameterNode.class).getParameterIndex();
                root = new Root(
                        index,
                        ResolvableType.forInstance(violation.getExecutableParameters()[index]),
                        NO_ANNOTATIONS,
                        FieldNames.JAVA);
            }
        }
        BrokenConstraint broken = BrokenConstraint.of(violation);
        add(root, broken, broken.javaPath(), FieldNames.JAVA);
    }

    private void add(Root root, BrokenConstraint broken, String pathFromRoot, FieldNames names) {
        RuleFailure failure = broken.failure();
        if (failure == null) {
            failure = other(broken.constraint().annotationType().getSimpleName(), broken.message());
        } else {
            limit = failure.maxViolations();
        }
        int[] place = root.placeOf(pathFromRoot, broken.constraint());
        found.add(new Found(root.parameter(), place, names.nameOf(broken.javaPath()), failure, names));
    }

    private RuleFailure failureOf(String field, MessageSourceResolvable error) {
        InputMessages messages = binder == null ? InputMessages.ENGLISH : binder.messages();
        if (error instanceof FieldError fieldError && fieldError.isBindingFailure()) {
            // Spring's own text names Java classes and repeats the value.
            String rule = "required".equals(fieldError.getCode()) ? "required" : Conversion.TYPE;
            return other(rule, messages.of(rule, field));
        }
        String[] codes = error.getCodes();
        return other(
                codes == null || codes.length == 0 ? "invalid" : codes[codes.length - 1],
                Objects.requireNonNullElseGet(error.getDefaultMessage(), () -> messages.of("invalid", field)));
    }

    /** Names a constraint as rules are named: {@code NotBlank} becomes {@code not_blank}. */
    private static RuleFailure other(String code, String message) {
        String rule = code.replaceAll("(?<=[a-z0-9])(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
        return new RuleFailure(rule, names -> message, 0, CompiledSet.DEFAULT_MAX_VIOLATIONS);
    }

    private static String nameOf(MethodParameter parameter) {
        return MergedAnnotations.from(parameter.getParameterAnnotations()).stream()
                .filter(annotation -> NAMING_ANNOTATIONS.contains(annotation.getType()))
                .map(annotation -> annotation.getString(MergedAnnotation.VALUE))
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElseGet(() -> Objects.requireNonNullElse(
                        parameter.getParameterName(), "arg" + parameter.getParameterIndex()));
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared or shared.
    private record Root(int parameter, ResolvableType type, Annotation[] annotations, FieldNames names) {
        int[] placeOf(String path, @Nullable Annotation constraint) {
            return DeclarationOrder.of(type, annotations, path, constraint);
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Compared only by AS_DECLARED.
    private record Found(int parameter, int[] place, String field, RuleFailure failure, FieldNames names) {
        Violation violation() {
            return new Violation(field, failure.rule(), failure.wording().apply(names));
        }
    }
}
