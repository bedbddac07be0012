package io.luminova.web.error;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.luminova.routing.RouteError;
import io.luminova.routing.Status;
import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.PatternIndex;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.RouteTable;
import io.luminova.routing.table.Target;
import io.luminova.text.BoundedRegex;
import io.luminova.web.invoke.AsyncResults;
import io.luminova.web.invoke.Call;
import io.luminova.web.invoke.Endpoint;
import io.luminova.web.invoke.Endpoints;
import io.luminova.web.invoke.Invoker;
import io.luminova.web.invoke.Views;
import io.luminova.web.request.ApplicationWording;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.servlet.ModelAndView;

/**
 * Offers a failure to the error handlers whose scope holds the path, most specific first, until one answers. The
 * exception resolvers and {@code ErrorDispatch} call it.
 */
public final class ErrorScopes {
    private static final Log log = LogFactory.getLog(ErrorScopes.class);
    private static final String ATTEMPT = ErrorScopes.class.getName() + ".ATTEMPT";

    private final PatternIndex<Endpoint> handlers;
    private final boolean hasApiRoutes;
    private final Invoker invoker;
    private final Views views;

    /**
     * The request that failed, which on an error dispatch is not the current one.
     *
     * @param uri as the client sent it
     * @param path inside the application
     */
    record Origin(String method, String uri, RoutePath path) {}

    /**
     * Marks a request whose handlers have had their turn, so that none of them can start a loop.
     *
     * @param rendering whether one of them has left a view to be rendered
     */
    private record Attempt(FailureDescription failure, boolean rendering) {}

    public ErrorScopes(RouteTable table, Endpoints endpoints, Views views, Consumer<Mistake> mistakes) {
        this.handlers = table.errors().map(endpoints::of);
        this.hasApiRoutes = table.routes().values().stream()
                .anyMatch(route -> route.pattern().leadingLiterals().indexOf("api") == 0);
        this.invoker = endpoints.invoker();
        this.views = views;
        for (RouteDefinition handler : table.errors().values()) {
            if (handler.target() instanceof Target.OfMethod target && AsyncResults.comeFrom(target.method())) {
                mistakes.accept(
                        handler.mistake("An error handler cannot answer asynchronously.", "Return the result itself."));
            }
        }
    }

    /** The view to render, an empty one if the answer is written, or null if no handler has taken the failure. */
    @Nullable
    ModelAndView answer(
            FailureDescription failure, Origin origin, HttpServletRequest request, HttpServletResponse response) {
        if (request.getAttribute(ATTEMPT) instanceof Attempt earlier) {
            boolean viewFailed = earlier.rendering() && failure.status() >= 500;
            request.setAttribute(ATTEMPT, new Attempt(earlier.failure(), false));
            return viewFailed ? plain500(earlier.failure(), failure.cause(), origin, response) : null;
        }
        try {
            return offer(failure, origin, request, response);
        } catch (Exception | LinkageError | AssertionError e) {
            return plain500(failure, e, origin, response);
        }
    }

    private @Nullable ModelAndView offer(
            FailureDescription failure, Origin origin, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        RoutePath path = origin.path().isRoutable()
                ? origin.path()
                : origin.path().readings().get(0);
        RouteError error = error(failure, origin);
        List<Call> calls = new ArrayList<>();
        try {
            for (Endpoint handler : handlers.all(origin.method(), path)) {
                Target target = handler.definition().target();
                if ((failure.kind() == FailureDescription.Kind.ROUTING || target.takesError())
                        && calls.stream()
                                .noneMatch(call ->
                                        call.endpoint().definition().target().equals(target))) {
                    calls.add(new Call(handler, path, error));
                }
            }
        } catch (BoundedRegex.BudgetExceededException e) {
            FailureDescription refusal = FailureDescription.of(
                    FailureDescription.Kind.OTHER, 400, PathTooComplexException.DETAIL, new HttpHeaders(), null);
            return builtIn(Target.BuiltIn.PROBLEM, refusal, origin, request, response);
        }
        for (Call call : calls) {
            request.setAttribute(ATTEMPT, new Attempt(failure, false));
            ModelAndView answer = call.endpoint().definition().target() instanceof Target.BuiltIn builtIn
                    ? builtIn(builtIn, failure, origin, request, response)
                    : call(call, failure, request, response);
            if (answer != null) {
                request.setAttribute(ATTEMPT, new Attempt(failure, answer.hasView()));
                return answer;
            }
        }
        return null;
    }

    private @Nullable ModelAndView call(
            Call call, FailureDescription failure, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        ErrorResponses.restart(response, failure.status(), failure.headers());
        Invoker.Result result = invoker.invoke(call, request, response);
        if (result.value() == Status.ERROR) {
            if (response.isCommitted()) {
                return new ModelAndView();
            }
            // Whoever answers next adds these again.
            failure.headers().forEach((name, values) -> response.setHeader(name, null));
            return null;
        }
        ResponseStatus declared =
                result.method() == null ? null : result.method().getMethodAnnotation(ResponseStatus.class);
        if (declared != null) {
            response.setStatus(declared.code().value());
        }
        ModelAndView view =
                result.value() instanceof Status ? null : invoker.writeWhateverIsAccepted(result, request, response);
        if (view == null || !view.hasView()) {
            return new ModelAndView();
        }
        if (!views.locate(view, call.endpoint(), request)) {
            throw new IllegalStateException("The view \"" + view.getViewName() + "\" of "
                    + call.endpoint().definition().target().describe() + " does not exist");
        }
        views.keepContentType(view, request);
        return view;
    }

    /** Where no handler applies, input that {@code @Validate} refuses and the paths of an API get a problem document. The rest is Boot's. */
    static @Nullable ModelAndView fallBack(
            @Nullable ErrorScopes scopes,
            FailureDescription failure,
            Origin origin,
            HttpServletRequest request,
            HttpServletResponse response) {
        boolean api = scopes != null && scopes.hasApiRoutes && origin.path().isUnder("/api");
        try {
            return api
                            || failure.kind() == FailureDescription.Kind.VALIDATION
                            || failure.cause() instanceof UnreadableInputException
                    ? builtIn(Target.BuiltIn.PROBLEM, failure, origin, request, response)
                    : null;
        } catch (IOException | RuntimeException e) {
            return plain500(failure, e, origin, response);
        }
    }

    private static ModelAndView builtIn(
            Target.BuiltIn handler,
            FailureDescription failure,
            Origin origin,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        ErrorResponses.restart(response, failure.status(), failure.headers());
        BuiltInHandlers.answer(handler, error(failure, origin), failure.laravelBody(), origin.uri(), request, response);
        return new ModelAndView();
    }

    private static RouteError error(FailureDescription failure, Origin origin) {
        return new RouteError(
                failure.status(),
                origin.method(),
                origin.path().toString(),
                failure.cause(),
                failure.violations(),
                failure.violations().isEmpty()
                        ? BuiltInDetails.translate(failure.detail(), ApplicationWording.ofRequest())
                        : failure.detail());
    }

    private static ModelAndView plain500(
            FailureDescription failure, @Nullable Throwable inHandler, Origin origin, HttpServletResponse response) {
        log.error("The error handler for " + origin.method() + " " + origin.uri() + " failed", inHandler);
        if (failure.status() < 500) {
            // A 5xx is logged whoever answers it.
            log.error("It was handling this error with status " + failure.status(), failure.cause());
        }
        if (!response.isCommitted()) {
            try {
                ErrorResponses.restart(response, 500, new HttpHeaders());
                response.setContentType("text/plain;charset=UTF-8");
                response.getOutputStream().write("500 Internal Server Error\n".getBytes(UTF_8));
            } catch (IOException clientGone) {
                log.debug("Could not send the 500", clientGone);
            }
        }
        return new ModelAndView();
    }
}
