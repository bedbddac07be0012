package io.luminova.web.middleware;

import io.luminova.routing.Status;
import io.luminova.web.invoke.Call;
import io.luminova.web.invoke.Invoker;
import io.luminova.web.invoke.RoutingException;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.ModelAndViewDefiningException;
import org.springframework.web.servlet.function.ServerResponse;

/** Runs one before-middleware and acts on its verdict. Whatever is not a clear yes stops the request. */
final class BeforeMiddleware {
    private BeforeMiddleware() {}

    static boolean admits(Invoker invoker, Call guard, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        WatchedResponse watched = new WatchedResponse(response);
        Invoker.Result result = invoker.invoke(guard, request, watched);
        Object verdict = result.value();
        if (verdict == Status.SUCCESS
                || Boolean.TRUE.equals(verdict)
                || (verdict == null && nullGoesOn(result.method()))) {
            return true;
        }
        if (verdict instanceof ResponseEntity || verdict instanceof ServerResponse) {
            ModelAndView view = write(invoker, result, request, response);
            if (view != null) {
                throw new ModelAndViewDefiningException(view);
            }
        } else if (verdict != Status.SILENCE
                && !watched.hasBody
                && !response.isCommitted()
                && response.getStatus() < 400) {
            throw new RoutingException(HttpStatus.FORBIDDEN.value());
        }
        return false;
    }

    private static @Nullable ModelAndView write(
            Invoker invoker, Invoker.Result result, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        // What the guarded route produces says nothing about a refusal.
        request.removeAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
        return invoker.writeWhateverIsAccepted(result, request, response);
    }

    private static boolean nullGoesOn(@Nullable HandlerMethod method) {
        return method != null
                && (method.isVoid()
                        || ResponseEntity.class.isAssignableFrom(
                                method.getMethod().getReturnType()));
    }

    /** The servlet API cannot tell whether something is in the buffer. */
    private static final class WatchedResponse extends HttpServletResponseWrapper {
        private boolean hasBody;

        WatchedResponse(HttpServletResponse response) {
            super(response);
        }

        @Override
        public ServletOutputStream getOutputStream() throws IOException {
            hasBody = true;
            return super.getOutputStream();
        }

        @Override
        public PrintWriter getWriter() throws IOException {
            hasBody = true;
            return super.getWriter();
        }
    }
}
