package io.luminova.web.invoke;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.RouteError;
import io.luminova.routing.bind.CaptureBinding;
import io.luminova.routing.pattern.RoutePath;
import io.luminova.web.request.NamedCaptures;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletRequest;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.PathContainer;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.RouterFunctions;

/**
 * One call of a route, middleware or an error handler in a request, with its captures. It is a request attribute while
 * the method runs. It is also the map of path variables that Spring reads, so that no such map has to be built.
 */
public final class Call extends AbstractMap<String, String> implements NamedCaptures {
    private static final String ATTRIBUTE = Call.class.getName();

    private final Endpoint endpoint;
    private final RoutePath path;
    private final @Nullable String[] captures;
    private final @Nullable RouteError error;

    /** The handler's captures, for a named guard, which has none of its own. */
    private @Nullable NamedCaptures borrowed;

    private @Nullable Object handler;
    private @Nullable Exception failure;

    /** For an endpoint whose pattern matches the path. */
    public Call(Endpoint endpoint, RoutePath path, @Nullable RouteError error) {
        this(endpoint, path, requireNonNull(endpoint.pattern().match(path)), error);
    }

    /** With the captures that the lookup has found. */
    public Call(Endpoint endpoint, RoutePath path, @Nullable String[] captures, @Nullable RouteError error) {
        this.endpoint = endpoint;
        this.path = path;
        this.captures = endpoint.handOn(captures, path);
        this.error = error;
    }

    /** For a named guard. The request keeps the path variables of its handler. */
    public static Call ofGuard(Endpoint guard, RoutePath path, NamedCaptures captures) {
        Call call = new Call(guard, path, new String[0], null);
        call.borrowed = captures;
        return call;
    }

    /** Tells middleware what serves the request. */
    public Call serving(@Nullable Object handler) {
        this.handler = handler;
        return this;
    }

    /** Tells middleware that always runs how the request has ended. */
    public Call after(@Nullable Exception failure) {
        this.failure = failure;
        return this;
    }

    /** A chain that only throws has a method of Object's in place of a handler. */
    @Nullable
    HandlerMethod handlerMethod() {
        return handler instanceof HandlerMethod method && method.getBeanType() != Object.class ? method : null;
    }

    @Nullable
    Exception failure() {
        return failure;
    }

    /** Null unless a route, middleware or error handler of Luminova is being served. */
    public static @Nullable Call current(ServletRequest request) {
        return (Call) request.getAttribute(ATTRIBUTE);
    }

    /** Forgets the call of an earlier dispatch. */
    public static void clear(ServletRequest request) {
        request.removeAttribute(ATTRIBUTE);
        if (request.getDispatcherType() == DispatcherType.FORWARD
                || request.getDispatcherType() == DispatcherType.INCLUDE) {
            // After an include, the dispatcher puts them back.
            request.removeAttribute(ProvidedValues.ATTRIBUTE);
        }
        request.removeAttribute(HandlerMapping.MATRIX_VARIABLES_ATTRIBUTE);
    }

    /** Makes this the current call. */
    public void expose(ServletRequest request) {
        request.setAttribute(ATTRIBUTE, this);
        if (borrowed != null) {
            return;
        }
        request.setAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE, this);
        if (endpoint.isLambda()) {
            request.setAttribute(RouterFunctions.URI_TEMPLATE_VARIABLES_ATTRIBUTE, this);
        }
        if (path.hasMatrixVariables() && path.isRoutable()) {
            request.setAttribute(HandlerMapping.MATRIX_VARIABLES_ATTRIBUTE, matrixVariables());
        }
    }

    /** By the key of the capture whose segment has them. */
    private Map<String, MultiValueMap<String, String>> matrixVariables() {
        List<PathContainer.PathSegment> segments = PathContainer.parsePath(path.sent()).elements().stream()
                .filter(PathContainer.PathSegment.class::isInstance)
                .map(PathContainer.PathSegment.class::cast)
                .toList();
        int[] owners = endpoint.pattern().capturesBySegment(path);
        Map<String, MultiValueMap<String, String>> variables = new LinkedHashMap<>();
        for (int i = 0; i < Math.min(owners.length, segments.size()); i++) {
            if (owners[i] >= 0
                    && captures[owners[i]] != null
                    && !segments.get(i).parameters().isEmpty()) {
                variables
                        .computeIfAbsent(
                                endpoint.pattern().captures().get(owners[i]).key(), key -> new LinkedMultiValueMap<>())
                        .addAll(segments.get(i).parameters());
            }
        }
        return variables;
    }

    /** Runs some work with this as the request's current call, and then restores the handler's. */
    <T> T during(ServletRequest request, Callable<T> work) throws Exception {
        Object call = request.getAttribute(ATTRIBUTE);
        Object variables = request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE);
        Object lambdaVariables = request.getAttribute(RouterFunctions.URI_TEMPLATE_VARIABLES_ATTRIBUTE);
        Object matrix = request.getAttribute(HandlerMapping.MATRIX_VARIABLES_ATTRIBUTE);
        expose(request);
        try {
            return work.call();
        } finally {
            request.setAttribute(ATTRIBUTE, call);
            request.setAttribute(HandlerMapping.MATRIX_VARIABLES_ATTRIBUTE, matrix);
            request.setAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE, variables);
            request.setAttribute(RouterFunctions.URI_TEMPLATE_VARIABLES_ATTRIBUTE, lambdaVariables);
        }
    }

    public Endpoint endpoint() {
        return endpoint;
    }

    public RoutePath path() {
        return path;
    }

    @Nullable
    String capture(int index) {
        return captures[index];
    }

    @Override
    public @Nullable String captureNamed(String name) {
        if (borrowed != null) {
            return borrowed.captureNamed(name);
        }
        HandlerMethod method = endpoint.declaredMethod();
        if (method == null || containsKey(name)) {
            return get(name);
        }
        return Stream.of(method.getMethodParameters())
                .filter(parameter -> parameter.getParameter().getName().equals(name))
                .map(endpoint::captureFor)
                .filter(index -> index != CaptureBinding.MISSING)
                .findFirst()
                .map(this::capture)
                .orElse(null);
    }

    @Nullable
    RouteError error() {
        return error;
    }

    @Override
    public Set<Entry<String, String>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public Iterator<Entry<String, String>> iterator() {
                return new Variables();
            }

            @Override
            public int size() {
                return (int) Stream.of(captures).filter(Objects::nonNull).count();
            }
        };
    }

    /** The captures that are present, under their keys. */
    private final class Variables implements Iterator<Entry<String, String>> {
        private int index;

        @Override
        public boolean hasNext() {
            while (index < captures.length && captures[index] == null) {
                index++;
            }
            return index < captures.length;
        }

        @Override
        public Entry<String, String> next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            String key = endpoint.pattern().captures().get(index).key();
            return Map.entry(key, requireNonNull(captures[index++]));
        }
    }
}
