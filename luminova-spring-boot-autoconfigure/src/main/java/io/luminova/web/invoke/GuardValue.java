package io.luminova.web.invoke;

import io.luminova.routing.Status;
import io.luminova.routing.bind.CaptureBinding;
import io.luminova.routing.table.Target;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.ErrorResponse;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.function.ServerResponse;

/** What a named guard provides: the type that it returns, less an {@code Optional} around it. */
public record GuardValue(String name, ResolvableType type) {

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
    static @Nullable GuardValue of(String name, Target.OfMethod guard) {
        ResolvableType type = ResolvableType.forMethodReturnType(guard.method(), guard.type());
        if (VERDICTS.contains(type.toClass()) || ResponseEntity.class.isAssignableFrom(type.toClass())) {
            return null;
        }
        return new GuardValue(name, type.toClass() == Optional.class ? type.getGeneric() : type);
    }

    boolean mayBeARefusal() {
        Class<?> raw = type.toClass();
        return raw == Object.class
                || VERDICTS.contains(raw)
                || ANSWERS.stream().anyMatch(answer -> answer.isAssignableFrom(raw));
    }

    /** Whether the parameter, or the {@code Optional} that it is, can hold the value. */
    boolean fits(MethodParameter parameter) {
        ResolvableType wanted = ResolvableType.forMethodParameter(parameter.nestedIfOptional());
        return wanted.toClass() != Object.class && wanted.isAssignableFrom(type);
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
