package io.luminova.web.invoke;

import io.luminova.routing.bind.CaptureBinding;
import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.pattern.RoutePattern;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.Target;
import io.luminova.web.result.LambdaResults;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.method.HandlerMethod;

/**
 * A route, middleware or error handler with what is needed to call it: its method or lambda, and the plan for its
 * arguments. {@code Endpoints} makes one for each definition at start-up.
 */
public final class Endpoint {
    /** Such as htmx's "refresh:htmx", which names no template. Two colons select a fragment of one. */
    private static final Pattern INSTRUCTION = Pattern.compile("[a-zA-Z-]+:(?!:)");

    private final RouteDefinition definition;
    private final RoutePattern pattern;
    private final @Nullable TargetMethod method;
    private final @Nullable Object servedLambda;
    private final @Nullable Argument[] arguments;
    private final Consumer<HandlerMethod> claim;

    Endpoint(
            RouteDefinition definition,
            @Nullable TargetMethod method,
            @Nullable Argument[] arguments,
            RouteArgumentResolver resolver) {
        this.definition = definition;
        this.pattern = definition.pattern();
        this.method = method;
        this.servedLambda =
                definition.target() instanceof Target.OfLambda target ? LambdaResults.around(target.function()) : null;
        this.arguments = arguments;
        this.claim = handler -> resolver.claim(handler, arguments);
        if (method != null) {
            claim.accept(method.declared());
        }
    }

    /** The captures as the method is to get them. */
    @Nullable
    String[] handOn(@Nullable String[] captures, RoutePath path) {
        RouteDefinition.Reading reading = definition.reading();
        if (!reading.capturesSlash() && !reading.dropsUnnamed()) {
            return captures;
        }
        @Nullable String[] values = captures.clone();
        for (int i = 0; i < values.length && reading.dropsUnnamed(); i++) {
            values[i] = Character.isDigit(pattern.captures().get(i).key().charAt(0)) ? null : values[i];
        }
        if (reading.capturesSlash()) {
            String rest = Objects.requireNonNullElse(values[values.length - 1], "");
            values[values.length - 1] =
                    (rest.isEmpty() ? "" : "/" + rest) + (path.sent().endsWith("/") ? "/" : "");
        }
        return values;
    }

    public RouteDefinition definition() {
        return definition;
    }

    /** A view's name with the route's folder before it. */
    public String viewNamed(String name) {
        String folder = definition.viewFolder();
        return folder.isEmpty() || INSTRUCTION.matcher(name).lookingAt()
                ? name
                : folder + (name.startsWith("/") ? "" : "/") + name;
    }

    public RoutePattern pattern() {
        return pattern;
    }

    /** Describes the method. It cannot be called, since its bean may be only a name. Null for a lambda or a built-in handler. */
    public @Nullable HandlerMethod declaredMethod() {
        return method == null ? null : method.declared();
    }

    /** What Spring runs: a {@link HandlerMethod} with its bean, or the lambda. */
    public Object handler() {
        return method != null ? method.resolve(claim) : ((Target.OfLambda) definition.target()).function();
    }

    /** What goes into a route's execution chain: the {@link #handler}, with a lambda inside {@link LambdaResults}. */
    public Object chainHandler() {
        return servedLambda != null ? servedLambda : handler();
    }

    public boolean isLambda() {
        return method == null;
    }

    /** Whether two readings of one path can give it different arguments. */
    public boolean readsPath() {
        return method == null
                || Stream.of(method.declared().getMethodParameters())
                        .anyMatch(parameter -> parameter.hasParameterAnnotation(PathVariable.class)
                                || argument(parameter) instanceof Argument.OfCapture
                                || argument(parameter) == Argument.OfCall.SEGMENTS);
    }

    /** Whether Luminova fills the parameter, with a capture, a bean or something about the call. */
    public boolean supplies(MethodParameter parameter) {
        return argument(parameter) != null;
    }

    /** The index of the capture that Luminova puts into the parameter, or {@link CaptureBinding#MISSING}. */
    public int captureFor(MethodParameter parameter) {
        return argument(parameter) instanceof Argument.OfCapture capture ? capture.index() : CaptureBinding.MISSING;
    }

    /** What the method's parameters get from the captures of a call, by the parameters' names. */
    public Map<String, @Nullable Object> capturedArguments(Call call) {
        Map<String, @Nullable Object> values = new HashMap<>();
        for (Argument argument : arguments) {
            if (argument instanceof Argument.OfCapture capture) {
                values.put(CaptureBinding.nameOf(capture.parameter()), capture.resolve(call));
            }
        }
        return values;
    }

    /** False where Spring's rules for views apply to the result. */
    public boolean returnsBody() {
        return method == null || method.returnsBody();
    }

    @Nullable
    Argument argument(MethodParameter parameter) {
        return parameter.getParameterIndex() < arguments.length ? arguments[parameter.getParameterIndex()] : null;
    }
}
