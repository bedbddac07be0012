package io.luminova.web.middleware;

import io.luminova.routing.Status;
import io.luminova.routing.table.Target;
import io.luminova.web.invoke.AsyncResults;
import io.luminova.web.invoke.Call;
import io.luminova.web.invoke.Invoker;
import io.luminova.web.invoke.ResultListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.ErrorResponse;
import org.springframework.web.servlet.function.AsyncServerResponse;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;

/** Runs the after-middleware of one dispatch, once, when the handler has returned and before its result is written. */
final class AfterMiddleware implements ResultListener {
    private static final String RAN = AfterMiddleware.class.getName() + ".RAN";

    private final Invoker invoker;
    private final List<Call> calls;
    private final HttpServletRequest request;
    private final HttpServletResponse response;
    private boolean done;

    AfterMiddleware(Invoker invoker, List<Call> calls, HttpServletRequest request, HttpServletResponse response) {
        this.invoker = invoker;
        this.calls = calls;
        this.request = request;
        this.response = response;
    }

    private record Ran(Set<Target> targets) {}

    /** Calls a function and takes note of its result, since Spring has result handlers only for methods. */
    ServerResponse call(HandlerFunction<?> function, ServerRequest serverRequest) throws Exception {
        ServerResponse result = function.handle(serverRequest);
        // Spring writes an async response that is already complete at once, and only its hidden class tells so.
        ServerResponse answer = result instanceof AsyncServerResponse async
                        && async.getClass().getSimpleName().startsWith("Completed")
                ? async.block()
                : result;
        if (answer == null || answer instanceof AsyncServerResponse) {
            return answer;
        }
        ServerResponse rest = ResultHeaders.moveFrom(answer, response);
        returned(rest, response);
        return rest;
    }

    @Override
    public @Nullable Object returned(@Nullable Object result, HttpServletResponse target) throws Exception {
        if (result instanceof AsyncServerResponse || (result != null && AsyncResults.includes(result.getClass()))) {
            return result;
        }
        if (result instanceof ResponseEntity<?> entity) {
            target.setStatus(entity.getStatusCode().value());
        } else if (result instanceof ServerResponse answer) {
            target.setStatus(answer.statusCode().value());
        } else if (result instanceof ErrorResponse error) {
            target.setStatus(error.getStatusCode().value());
        } else if (result instanceof ProblemDetail problem) {
            target.setStatus(problem.getStatus());
        }
        Object rest = ResultHeaders.move(result, target);
        beforeWrite(target);
        return rest;
    }

    @Override
    public void beforeWrite(HttpServletResponse target) throws Exception {
        if (done) {
            return;
        }
        done = true;
        // Kept on the request, so that a forward does not run the same middleware again.
        Ran ran = request.getAttribute(RAN) instanceof Ran earlier ? earlier : new Ran(new HashSet<>());
        request.setAttribute(RAN, ran);
        for (Call call : calls) {
            if (ran.targets().add(call.endpoint().definition().target())) {
                Object verdict = invoker.invoke(call, request, target).value();
                if (verdict == Status.SILENCE || verdict == Status.ERROR || Boolean.FALSE.equals(verdict)) {
                    return;
                }
            }
        }
    }

    @Override
    public void silenced() {
        done = true;
    }
}
