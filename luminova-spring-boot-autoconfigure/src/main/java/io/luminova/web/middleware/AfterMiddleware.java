package io.luminova.web.middleware;

import io.luminova.routing.Status;
import io.luminova.routing.table.Target;
import io.luminova.web.invoke.Call;
import io.luminova.web.invoke.Invoker;
import io.luminova.web.invoke.ResultListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.springframework.http.HttpStatusCode;

/** Runs the after-middleware of one dispatch, once, just before the response is written. */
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

    void beforeWrite(HttpStatusCode status) throws Exception {
        response.setStatus(status.value());
        beforeWrite(response);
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
