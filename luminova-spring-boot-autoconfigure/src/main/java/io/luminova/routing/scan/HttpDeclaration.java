package io.luminova.routing.scan;

import io.luminova.routing.Router;
import io.luminova.routing.table.RouteConditions;
import io.luminova.routing.table.RouteDefinition.Kind;
import io.luminova.routing.table.Target;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An HTTP route, middleware or error handler as it was written. It is compiled once every placeholder is known. */
final class HttpDeclaration implements Router.RouteOptions, Router.MiddlewareOptions {
    static final int ERROR_ROUTE = 100;
    static final int ON_ERROR = 200;
    static final int PREFIX_ON_ERROR = 300;
    static final int ROUTER_ON_ERROR = 400;
    static final int CONTEXT_ON_ERROR = 500;

    final Kind kind;
    final EnclosingGroup enclosing;

    /** Null if the reference to it was a mistake, which is already reported. */
    final @Nullable Target target;

    final List<String> patterns = new ArrayList<>();
    final List<String> consumes = new ArrayList<>();
    final List<String> produces = new ArrayList<>();
    final List<String> params = new ArrayList<>();
    final List<String> headers = new ArrayList<>();
    final List<String> except = new ArrayList<>();
    final List<List<String>> guards = new ArrayList<>();
    String methods;
    String name = "";
    String version = "";

    /** For a pattern that has Spring's prefix for its class in front, the whole pattern without that. */
    final Map<String, String> unmounted = new HashMap<>();

    /** Whether it was declared with {@code @GetRoute} or one of its kin. */
    boolean readAsInSpring;

    int order;

    HttpDeclaration(Kind kind, String methods, String pattern, @Nullable Target target, EnclosingGroup enclosing) {
        this.kind = kind;
        this.methods = methods;
        this.target = target;
        this.enclosing = enclosing;

        this.patterns.add(pattern);
    }

    @Override
    public HttpDeclaration name(String name) {
        this.name = name;
        return this;
    }

    @Override
    public HttpDeclaration aliases(String... aliases) {
        Collections.addAll(patterns, aliases);
        return this;
    }

    @Override
    public HttpDeclaration consumes(String... mediaTypes) {
        Collections.addAll(consumes, mediaTypes);
        return this;
    }

    @Override
    public HttpDeclaration produces(String... mediaTypes) {
        Collections.addAll(produces, mediaTypes);
        return this;
    }

    @Override
    public HttpDeclaration params(String... conditions) {
        Collections.addAll(params, conditions);
        return this;
    }

    @Override
    public HttpDeclaration headers(String... conditions) {
        Collections.addAll(headers, conditions);
        return this;
    }

    @Override
    public HttpDeclaration version(String version) {
        this.version = version;
        return this;
    }

    @Override
    public HttpDeclaration guarded(String... names) {
        guards.add(List.of(names));
        return this;
    }

    RouteConditions conditions() {
        return new RouteConditions(consumes, produces, params, headers, version);
    }

    HttpDeclaration conditions(RouteConditions conditions) {
        consumes.addAll(conditions.consumes());
        produces.addAll(conditions.produces());
        params.addAll(conditions.params());
        headers.addAll(conditions.headers());
        return version(conditions.version());
    }

    @Override
    public HttpDeclaration order(int order) {
        this.order = order;
        return this;
    }

    @Override
    public HttpDeclaration except(String... skipped) {
        Collections.addAll(except, skipped);
        return this;
    }

    Router.ErrorOptions errorOptions() {
        return new Router.ErrorOptions() {
            @Override
            public Router.ErrorOptions methods(String methods) {
                HttpDeclaration.this.methods = methods;
                return this;
            }

            @Override
            public Router.ErrorOptions order(int order) {
                HttpDeclaration.this.order = order;
                return this;
            }
        };
    }
}
