package io.luminova.web.middleware;

import io.luminova.routing.Status;
import io.luminova.web.invoke.Call;
import io.luminova.web.invoke.GuardValue;
import io.luminova.web.invoke.Invoker;
import io.luminova.web.invoke.ProvidedValues;
import io.luminova.web.invoke.RoutingException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.util.ObjectUtils;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.ModelAndViewDefiningException;
import org.springframework.web.servlet.function.ServerResponse;

/** Calls one path guard or named guard, and acts on its result. Whatever is not a clear yes stops the request. */
final class BeforeMiddleware {
    private BeforeMiddleware() {}

    /** Whether the request goes on. The value is null unless this is a named guard that provides one. */
    static boolean admits(
            Invoker invoker,
            Call guard,
            @Nullable GuardValue provides,
            HttpServletRequest request,
            HttpServletResponse response)
            throws Exception {
        WatchedResponse watched = new WatchedResponse(response);
        boolean wasAsync = request.isAsyncStarted();
        Invoker.Result result = invoker.invoke(guard, request, watched);
        applyDeclaredStatus(result.method(), watched);
        boolean answered = watched.isAnswered() || request.isAsyncStarted() != wasAsync;
        Object verdict = result.value();
        if (provides != null) {
            Object value = ObjectUtils.unwrapOptional(verdict);
            boolean admitted = value != null && GuardValue.admits(value);
            if (value != null && admitted && !answered) {
                ProvidedValues.add(request, provides, value);
            }
            verdict = admitted;
        }
        if (verdict == Status.SUCCESS
                || Boolean.TRUE.equals(verdict)
                || (verdict == null && nullGoesOn(result.method()))) {
            return !answered;
        }
        if (verdict instanceof ResponseEntity || verdict instanceof ServerResponse) {
            ModelAndView view = invoker.writeWhateverIsAccepted(result, request, response);
            if (view != null) {
                throw new ModelAndViewDefiningException(view);
            }
        } else if (verdict != Status.SILENCE && !answered) {
            throw new RoutingException(HttpStatus.FORBIDDEN.value());
        }
        return false;
    }

    /** A void guard has no other way to mean its {@code @ResponseStatus}. */
    private static void applyDeclaredStatus(@Nullable HandlerMethod method, WatchedResponse response) {
        ResponseStatus declared =
                method != null && method.isVoid() ? method.getMethodAnnotation(ResponseStatus.class) : null;
        if (declared != null && declared.code().isError() && !response.isAnswered()) {
            throw new RoutingException(declared.code().value());
        }
    }

    private static boolean nullGoesOn(@Nullable HandlerMethod method) {
        return method != null
                && (method.isVoid()
                        || ResponseEntity.class.isAssignableFrom(
                                method.getMethod().getReturnType()));
    }
}
