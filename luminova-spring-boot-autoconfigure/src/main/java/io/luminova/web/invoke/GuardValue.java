package io.luminova.web.invoke;

import io.luminova.routing.GuardArgument;
import io.luminova.routing.Status;
import io.luminova.routing.bind.CaptureBinding;
import io.luminova.routing.table.Target;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.util.ClassUtils;
import org.springframework.web.ErrorResponse;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.view.UrlBasedViewResolver;

/**
 * What a named guard provides, and which parameters can take it.
 *
 * @param type the type that the guard returns, less an {@code Optional} around it
 * @param annotated whether an annotation says that a parameter's value comes from elsewhere
 */
public record GuardValue(String name, ResolvableType type, Predicate<MethodParameter> annotated) {

    private static final String SECURITY_VERDICT = "org.springframework.security.authorization.AuthorizationResult";

    private static final List<Class<?>> VERDICTS =
            List.of(void.class, Void.class, boolean.class, Boolean.class, Status.class);

    /** Types that read as a refusal, or may hold one. To provide them would let the request in. */
    private static final List<Class<?>> ANSWERS = List.of(
            HttpEntity.class,
            ServerResponse.class,
            ModelAndView.class,
            View.class,
            ProblemDetail.class,
            ErrorResponse.class,
            HttpStatusCode.class,
            Throwable.class,
            Future.class);

    /** Null for a guard that gives a verdict. */
    static @Nullable GuardValue of(String name, Target.OfMethod guard, Predicate<MethodParameter> annotated) {
        ResolvableType type = ResolvableType.forMethodReturnType(guard.method(), guard.type());
        if (VERDICTS.contains(type.toClass()) || ResponseEntity.class.isAssignableFrom(type.toClass())) {
            return null;
        }
        return new GuardValue(name, type.toClass() == Optional.class ? type.getGeneric() : type, annotated);
    }

    boolean mayBeARefusal() {
        Class<?> raw = type.toClass();
        return raw == Object.class
                || VERDICTS.contains(raw)
                || ANSWERS.stream().anyMatch(answer -> answer.isAssignableFrom(raw))
                || ClassUtils.getAllInterfacesForClassAsSet(raw).stream().anyMatch(GuardValue::isSecurityVerdict);
    }

    private static boolean isSecurityVerdict(Class<?> type) {
        return type.getName().equals(SECURITY_VERDICT)
                || Stream.of(type.getInterfaces()).anyMatch(GuardValue::isSecurityVerdict);
    }

    /** Whether a guard's result lets the request in. A view name that leads elsewhere is meant as a refusal. */
    public static boolean admits(Object result) {
        return !(result instanceof CharSequence text
                && (text.toString().startsWith(UrlBasedViewResolver.REDIRECT_URL_PREFIX)
                        || text.toString().startsWith(UrlBasedViewResolver.FORWARD_URL_PREFIX)));
    }

    /** Whether the parameter takes the value. Text or a number goes only to the parameter with the guard's name, if there is one. */
    boolean fits(MethodParameter parameter) {
        return canHold(parameter) && !(isUnderAnotherName(parameter) && hasNamesake(parameter));
    }

    /** Whether the parameter is of a simple type, which says little about what it asks for, and lacks the guard's name. */
    boolean isUnderAnotherName(MethodParameter parameter) {
        return CaptureBinding.isSimple(parameter) && !name.equals(CaptureBinding.nameOf(parameter));
    }

    private boolean hasNamesake(MethodParameter parameter) {
        Method method = parameter.getMethod();
        return method != null
                && Stream.of(method.getParameters())
                        .anyMatch(other -> other.getName().equals(name))
                && Stream.of(new AnnotatedMethod(method).getMethodParameters())
                        .anyMatch(other -> other.getParameter().getName().equals(name)
                                && canHold(other)
                                && !other.hasParameterAnnotation(GuardArgument.class)
                                && !annotated.test(other));
    }

    private boolean canHold(MethodParameter parameter) {
        ResolvableType wanted = ResolvableType.forMethodParameter(parameter.nestedIfOptional());
        return wanted.toClass() != Object.class && wanted.isAssignableFrom(type);
    }

    /** Whether the class is a proper subtype of the provided one, and so cannot hold the value. */
    boolean isSupertypeOf(Class<?> other) {
        return other != type.toClass() && type.toClass().isAssignableFrom(other);
    }

    /** Those that fit. Of several, one that has the parameter's name is the only one. */
    static List<GuardValue> fitting(MethodParameter parameter, List<GuardValue> values) {
        List<GuardValue> fitting =
                values.stream().filter(value -> value.fits(parameter)).toList();
        List<GuardValue> named = fitting.size() < 2
                ? fitting
                : fitting.stream()
                        .filter(value -> value.name.equals(CaptureBinding.nameOf(parameter)))
                        .toList();
        return named.isEmpty() ? fitting : named;
    }
}
