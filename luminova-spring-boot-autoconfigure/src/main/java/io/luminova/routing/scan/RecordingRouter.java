package io.luminova.routing.scan;

import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.Router;
import io.luminova.routing.inspect.RouteAnnotations;
import io.luminova.routing.table.RouteDefinition.Kind;
import io.luminova.routing.table.Target;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ErrorHandler;
import org.springframework.web.servlet.function.HandlerFunction;

/**
 * The {@code Router} that each configurer is given at start-up. It adds every call to the {@code DeclarationCollector}.
 */
final class RecordingRouter implements Router {
    private final DeclarationCollector declarations;
    private final TargetResolver targets;
    private final EnclosingGroup enclosing;

    /** The group of commands that is being declared. */
    private final @Nullable String commandGroup;

    RecordingRouter(DeclarationCollector declarations, TargetResolver targets, EnclosingGroup enclosing) {
        this(declarations, targets, enclosing, null);
    }

    private RecordingRouter(
            DeclarationCollector declarations,
            TargetResolver targets,
            EnclosingGroup enclosing,
            @Nullable String commandGroup) {
        this.commandGroup = commandGroup;
        this.declarations = declarations;
        this.targets = targets;
        this.enclosing = enclosing;
    }

    @Override
    public RouteOptions capture(String methods, String pattern, HandlerFunction<?> handler) {
        return add(Kind.ROUTE, methods, pattern, lambda(handler));
    }

    @Override
    public RouteOptions capture(String methods, String pattern, String handler) {
        return add(Kind.ROUTE, methods, pattern, targets.reference(caller(), handler));
    }

    @Override
    public MiddlewareOptions middleware(String methods, String pattern, Callback handler) {
        return add(Kind.BEFORE, methods, pattern, lambda(handler));
    }

    @Override
    public MiddlewareOptions middleware(String methods, String pattern, Guard handler) {
        return add(Kind.BEFORE, methods, pattern, lambda(handler));
    }

    @Override
    public MiddlewareOptions middleware(String methods, String pattern, String handler) {
        return add(Kind.BEFORE, methods, pattern, targets.reference(caller(), handler));
    }

    @Override
    public MiddlewareOptions after(String methods, String pattern, Callback handler) {
        return add(Kind.AFTER, methods, pattern, lambda(handler));
    }

    @Override
    public MiddlewareOptions after(String methods, String pattern, Finisher handler) {
        return add(Kind.AFTER, methods, pattern, lambda(handler));
    }

    @Override
    public MiddlewareOptions after(String methods, String pattern, String handler) {
        return add(Kind.AFTER, methods, pattern, targets.reference(caller(), handler));
    }

    @Override
    public MiddlewareOptions always(String methods, String pattern, Cleanup handler) {
        return add(Kind.ALWAYS, methods, pattern, lambda(handler));
    }

    @Override
    public MiddlewareOptions always(String methods, String pattern, String handler) {
        return add(Kind.ALWAYS, methods, pattern, targets.reference(caller(), handler));
    }

    @Override
    public void guarded(String... guards) {
        if (commandGroup != null) {
            declarations.mistake(
                    caller(),
                    String.join(", ", guards),
                    "Named guards are for HTTP, and would never run for commands.",
                    "Use guard here.");
        } else {
            declarations.guardGroup(enclosing, List.of(guards));
        }
    }

    @Override
    public void bind(String prefix, RouteConfigurer group) {
        group.configure(nested(enclosing.under(prefix)));
    }

    @Override
    public void routes(String context, RouteConfigurer group) {
        group.configure(nested(declarations.context(caller(), context, enclosing)));
    }

    @Override
    public void scope(String prefix, List<String> exclude, RouteConfigurer group) {
        if (enclosing.scope() != null) {
            declarations.mistake(caller(), prefix, "It lies inside another scope.", "Declare the scopes side by side.");
        }
        group.configure(nested(enclosing.limitedTo(prefix, exclude)));
    }

    @Override
    public ErrorOptions onError(String pattern, Callback handler) {
        return error(pattern, lambda(handler));
    }

    @Override
    public ErrorOptions onError(String pattern, ErrorHandler handler) {
        return error(pattern, lambda(handler));
    }

    @Override
    public ErrorOptions onError(String pattern, String handler) {
        return error(pattern, targets.errorHandler(caller(), handler));
    }

    @Override
    public void context(String context, Callback handler) {
        context(caller(), context, lambda(handler));
    }

    @Override
    public void context(String context, ErrorHandler handler) {
        context(caller(), context, lambda(handler));
    }

    @Override
    public void context(String context, String handler) {
        context(caller(), context, targets.errorHandler(caller(), handler));
    }

    void context(String where, String context, @Nullable Target handler) {
        EnclosingGroup covered = declarations.context(where, context, declarations.outermost());
        declarations
                .add(new HttpDeclaration(Kind.ERROR, "ANY", "", handler, covered))
                .order(HttpDeclaration.CONTEXT_ON_ERROR);
    }

    @Override
    public void pattern(String name, String expression) {
        declarations.placeholder(caller(), name, expression);
    }

    @Override
    public void viewFolder(String folder) {
        enclosing.viewFolder(folder);
    }

    @Override
    public GroupOptions group(String name, RouteConfigurer commands) {
        if (commandGroup != null) {
            declarations.mistake(
                    caller(), name, "It lies inside another group of commands.", "Declare the groups side by side.");
        }
        commands.configure(new RecordingRouter(declarations, targets, enclosing, name));
        return new GroupOptions() {
            @Override
            public GroupOptions description(String description) {
                declarations.describeGroup(name, description);
                return this;
            }
        };
    }

    @Override
    public CommandOptions command(String pattern, Command handler) {
        return command(pattern, lambda(handler));
    }

    @Override
    public CommandOptions command(String pattern, String handler) {
        return command(pattern, targets.reference(caller(), handler));
    }

    private CommandOptions command(String pattern, @Nullable Target target) {
        return declarations.command(Objects.requireNonNullElse(commandGroup, ""), pattern, target);
    }

    @Override
    public MiddlewareOptions guard(String group, Command handler) {
        return declarations.guard(group, lambda(handler));
    }

    @Override
    public MiddlewareOptions guard(String group, String handler) {
        return declarations.guard(group, targets.reference(caller(), handler));
    }

    private RecordingRouter nested(EnclosingGroup inner) {
        return new RecordingRouter(declarations, targets, inner, commandGroup);
    }

    private HttpDeclaration add(Kind kind, String methods, String pattern, @Nullable Target target) {
        if (commandGroup != null) {
            declarations.mistake(
                    caller(),
                    pattern,
                    "This is for HTTP, and lies inside a group of commands.",
                    "Use command or guard here, or bind in place of group.");
        }
        HttpDeclaration declaration = new HttpDeclaration(kind, methods, pattern, target, enclosing);
        declaration.readAsInSpring = target instanceof Target.OfMethod method
                && RouteAnnotations.standsForShorthand(method.method(), methods, pattern);
        return declarations.add(declaration);
    }

    private ErrorOptions error(String pattern, @Nullable Target target) {
        return add(Kind.ERROR, "ANY", pattern, target).errorOptions().order(HttpDeclaration.ROUTER_ON_ERROR);
    }

    private static Target lambda(Object function) {
        return new Target.OfLambda(function, caller());
    }

    /** The line of the application that is calling the router. */
    private static String caller() {
        Set<String> own = Set.of(RecordingRouter.class.getName(), Router.class.getName());
        return StackWalker.getInstance()
                .walk(frames -> frames.filter(frame -> !own.contains(frame.getClassName()))
                        .findFirst())
                .map(frame -> frame.getClassName() + ":" + frame.getLineNumber())
                .orElse("a RouteConfigurer");
    }
}
