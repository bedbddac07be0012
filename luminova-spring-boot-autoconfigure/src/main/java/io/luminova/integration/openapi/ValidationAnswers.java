package io.luminova.integration.openapi;

import io.luminova.routing.inspect.SpringClasses;
import io.luminova.routing.pattern.PathSet;
import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.table.PatternIndex;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.RouteTable;
import io.luminova.routing.table.Target;
import io.luminova.validation.Validate;
import io.luminova.validation.ValidationFailedException;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintViolationException;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.HttpStatus;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.annotation.Validated;
import org.springframework.validation.annotation.ValidationAnnotationUtils;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;
import org.springframework.web.method.annotation.HandlerMethodValidationException;

/**
 * Works out which handler answers when the input of an operation fails validation, so that the document shows the right
 * response.
 */
final class ValidationAnswers {
    private final Supplier<RouteTable> table;
    private final Supplier<Map<ControllerAdviceBean, ExceptionHandlerMethodResolver>> advice;

    /** What the document can promise about the answer. */
    enum Answer {
        /** The built-in problem document. */
        PROBLEM,
        /** An error handler's body, under the error's status. */
        OWN_BODY,
        /** Whatever the application's code makes of it. */
        UNKNOWN
    }

    ValidationAnswers(Supplier<RouteTable> table, ApplicationContext context) {
        this.table = table;
        this.advice = SingletonSupplier.of(() -> adviceOf(context))::obtain;
    }

    /**
     * The application's own advice. Boot's advice for problem details is left out, because the error scopes go before
     * it.
     */
    private static Map<ControllerAdviceBean, ExceptionHandlerMethodResolver> adviceOf(ApplicationContext context) {
        Map<ControllerAdviceBean, ExceptionHandlerMethodResolver> found = new LinkedHashMap<>();
        for (ControllerAdviceBean bean : ControllerAdviceBean.findAnnotatedBeans(context)) {
            Class<?> type = bean.getBeanType();
            if (type != null && !SpringClasses.contains(type)) {
                found.put(bean, new ExceptionHandlerMethodResolver(type));
            }
        }
        return found;
    }

    Answer of(DescribedMethod method) {
        if (failuresOf(method).allMatch(failure -> isAdvised(failure, method.getBeanType()))) {
            return Answer.UNKNOWN;
        }
        return handlersOf(method.form()).stream()
                .map(ValidationAnswers::answerOf)
                .max(Comparator.naturalOrder())
                .orElse(Answer.PROBLEM);
    }

    /** The exceptions that Spring and Luminova raise for the method's ways of validating. */
    private static Stream<Class<? extends Exception>> failuresOf(DescribedMethod described) {
        List<Class<? extends Exception>> failures = new ArrayList<>();
        if (!described.signature().inputs().isEmpty()) {
            failures.add(ValidationFailedException.class);
        }
        RouteForm form = described.form();
        if (form != null) {
            List<Annotation> annotations = Stream.of(form.method().getMethodParameters())
                    .flatMap(parameter -> Stream.of(parameter.getParameterAnnotations()))
                    .toList();
            if (form.method().shouldValidateArguments()) {
                failures.add(HandlerMethodValidationException.class);
            } else if (annotations.stream()
                    .anyMatch(annotation -> ValidationAnnotationUtils.determineValidationHints(annotation) != null
                            && !(annotation instanceof Validate))) {
                failures.add(MethodArgumentNotValidException.class);
            }
            if (AnnotatedElementUtils.hasAnnotation(described.getBeanType(), Validated.class)
                    && (failures.isEmpty() || annotations.stream().anyMatch(ValidationAnswers::isConstraint))) {
                failures.add(ConstraintViolationException.class);
            }
        }
        return failures.stream();
    }

    private static boolean isConstraint(Annotation annotation) {
        return annotation.annotationType().isAnnotationPresent(Constraint.class);
    }

    private boolean isAdvised(Class<? extends Exception> failure, Class<?> controller) {
        return Stream.concat(
                        Stream.of(new ExceptionHandlerMethodResolver(controller)),
                        advice.get().entrySet().stream()
                                .filter(entry -> entry.getKey().isApplicableToBeanType(controller))
                                .map(Map.Entry::getValue))
                .anyMatch(methods -> methods.resolveMethodByExceptionType(failure) != null);
    }

    /** The handler of the route's scope, or all that may be it where no path is known. */
    private List<Target> handlersOf(@Nullable RouteForm form) {
        PatternIndex<RouteDefinition> scopes = table.get().errors();
        PathSet paths = form == null || scopes.values().isEmpty()
                ? null
                : new PathSet.Factory().of(form.endpoint().pattern());
        String path = paths == null ? null : paths.example();
        List<RouteDefinition> candidates = form == null || path == null
                ? scopes.values()
                : scopes.all(form.verb().name(), RoutePath.parse(path));
        return candidates.stream()
                .map(RouteDefinition::target)
                .filter(Target::takesError)
                .limit(path == null ? Long.MAX_VALUE : 1)
                .toList();
    }

    private static Answer answerOf(Target handler) {
        ResponseStatus declared = handler instanceof Target.OfMethod target
                ? AnnotatedElementUtils.findMergedAnnotation(target.method(), ResponseStatus.class)
                : null;
        if (declared != null && declared.code().value() != HttpStatus.UNPROCESSABLE_CONTENT.value()) {
            return Answer.UNKNOWN;
        }
        return handler == Target.BuiltIn.PROBLEM ? Answer.PROBLEM : Answer.OWN_BODY;
    }
}
