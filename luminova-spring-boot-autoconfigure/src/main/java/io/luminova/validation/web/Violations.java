package io.luminova.validation.web;

import io.luminova.validation.ValidationFailedException;
import io.luminova.validation.Violation;
import io.luminova.validation.bridge.FieldPaths;
import io.luminova.validation.bridge.RuleFailure;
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
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSourceResolvable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.validation.BindException;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;
import org.springframework.validation.method.MethodValidationResult;
import org.springframework.validation.method.ParameterErrors;
import org.springframework.validation.method.ParameterValidationResult;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;

/** Reads the violations out of each exception by which Spring and Jakarta report invalid input. */
public final class Violations {
    private static final int DEFAULT_LIMIT = 100;
    private static final Annotation[] NO_ANNOTATIONS = {};
    private static final Set<Class<?>> NAMING_ANNOTATIONS =
            Set.of(RequestParam.class, PathVariable.class, RequestHeader.class, CookieValue.class, RequestPart.class);
    private static final Comparator<Found> AS_DECLARED = Comparator.comparingInt(Found::parameter)
            .thenComparing(Found::place, Arrays::compare)
            .thenComparingInt(found -> found.failure().position())
            .thenComparing(Found::field)
            .thenComparing(found -> found.failure().rule());

    private final List<Found> found = new ArrayList<>();
    private int limit = DEFAULT_LIMIT;

    private Violations() {}

    /**
     * The violations in order of declaration. Empty if the exception is not about invalid input: a return value that
     * breaks a constraint is the server's fault.
     */
    public static List<Violation> of(Throwable exception) {
        if (exception instanceof ValidationFailedException failed) {
            return failed.violations();
        }
        Violations violations = new Violations();
        if (exception instanceof BindException binding) {
            violations.addBinding(binding);
        } else if (exception instanceof MethodValidationResult method && !method.isForReturnValue()) {
            violations.addArguments(method);
        } else if (exception instanceof ConstraintViolationException jakarta
                && jakarta.getConstraintViolations() != null) {
            jakarta.getConstraintViolations().forEach(violations::addJakarta);
        }
        return violations.found.stream()
                .sorted(AS_DECLARED)
                .map(Found::violation)
                .distinct()
                .limit(violations.limit)
                .toList();
    }

    private void addBinding(BindException binding) {
        // A record that could not be constructed leaves no target.
        ResolvableType type = binding.getTarget() == null && binding instanceof MethodArgumentNotValidException invalid
                ? ResolvableType.forMethodParameter(invalid.getParameter())
                : ResolvableType.forInstance(binding.getTarget());
        binding.getAllErrors().forEach(error -> addError(new Root(0, type, NO_ANNOTATIONS), error));
    }

    private void addArguments(MethodValidationResult method) {
        for (ParameterValidationResult result : method.getParameterValidationResults()) {
            MethodParameter parameter = result.getMethodParameter();
            Root root = new Root(
                    parameter.getParameterIndex(),
                    ResolvableType.forMethodParameter(parameter),
                    parameter.getParameterAnnotations());
            if (result instanceof ParameterErrors errors) {
                errors.getAllErrors().forEach(error -> addError(root, error));
                continue;
            }
            for (MessageSourceResolvable error : result.getResolvableErrors()) {
                ConstraintViolation<?> violation = result.unwrap(error, ConstraintViolation.class);
                String path = FieldPaths.of(violation.getPropertyPath()).replaceFirst("^[^\\[]*", "");
                add(root, path, nameOf(parameter) + path, violation);
            }
        }
        for (MessageSourceResolvable error : method.getCrossParameterValidationResults()) {
            found.add(new Found(Integer.MAX_VALUE, new int[0], "", failureOf("", error)));
        }
    }

    private void addError(Root root, ObjectError error) {
        if (error.contains(ConstraintViolation.class)) {
            ConstraintViolation<?> violation = error.unwrap(ConstraintViolation.class);
            String field = FieldPaths.of(violation.getPropertyPath());
            add(root, field, field, violation);
        } else {
            String field = error instanceof FieldError fieldError ? fieldError.getField() : "";
            found.add(new Found(root.parameter(), root.placeOf(field, null), field, failureOf(field, error)));
        }
    }

    private void addJakarta(ConstraintViolation<?> violation) {
        Root root = new Root(0, ResolvableType.forClass(violation.getRootBeanClass()), NO_ANNOTATIONS);
        for (Path.Node node : violation.getPropertyPath()) {
            if (node.getKind() == ElementKind.RETURN_VALUE) {
                return;
            }
            if (node.getKind() == ElementKind.PARAMETER) {
                int index = node.as(Path.ParameterNode.class).getParameterIndex();
                root = new Root(
                        index, ResolvableType.forInstance(violation.getExecutableParameters()[index]), NO_ANNOTATIONS);
            }
        }
        String field = FieldPaths.of(violation.getPropertyPath());
        add(root, field, field, violation);
    }

    private void add(Root root, String path, String field, ConstraintViolation<?> violation) {
        Annotation constraint = violation.getConstraintDescriptor().getAnnotation();
        RuleFailure failure = RuleFailure.of(violation);
        if (failure == null) {
            failure = other(constraint.annotationType().getSimpleName(), violation.getMessage());
        } else {
            limit = failure.maxViolations();
        }
        found.add(new Found(root.parameter(), root.placeOf(path, constraint), field, failure));
    }

    private static RuleFailure failureOf(String field, MessageSourceResolvable error) {
        String subject = field.isEmpty() ? "The input" : "The " + field + " field";
        if (error instanceof FieldError fieldError && fieldError.isBindingFailure()) {
            // Spring's own text names Java classes and repeats the value.
            return "required".equals(fieldError.getCode())
                    ? other("required", subject + " is required.")
                    : other("type", FieldPaths.wrongKind(field));
        }
        String[] codes = error.getCodes();
        return other(
                codes == null || codes.length == 0 ? "invalid" : codes[codes.length - 1],
                Objects.requireNonNullElse(error.getDefaultMessage(), subject + " is not valid."));
    }

    /** Names a constraint as rules are named: {@code NotBlank} becomes {@code not_blank}. */
    private static RuleFailure other(String code, String message) {
        String rule = code.replaceAll("(?<=[a-z0-9])(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
        return new RuleFailure(rule, message, 0, DEFAULT_LIMIT);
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
    private record Root(int parameter, ResolvableType type, Annotation[] annotations) {
        int[] placeOf(String path, @Nullable Annotation constraint) {
            return DeclarationOrder.of(type, annotations, path, constraint);
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Compared only by AS_DECLARED.
    private record Found(int parameter, int[] place, String field, RuleFailure failure) {
        Violation violation() {
            return new Violation(field, failure.rule(), failure.message());
        }
    }
}
