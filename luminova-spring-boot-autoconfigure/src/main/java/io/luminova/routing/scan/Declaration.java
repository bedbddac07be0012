package io.luminova.routing.scan;

import io.luminova.routing.Router;
import io.luminova.routing.table.Conditions;
import io.luminova.routing.table.RouteDefinition.Kind;
import io.luminova.routing.table.Target;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An HTTP route, middleware or error handler as it was written. It is compiled once every placeholder is known. */
final class Declaration implements Router.RouteOptions, Router.MiddlewareOptions {
    static final int ERROR_ROUTE = 100;
    static final int ON_ERROR = 200;
    static final int PREFIX_ON_ERROR = 300;
    static final int ROUTER_ON_ERROR = 400;
    static final int CONTEXT_ON_ERROR = 500;

    final Kind kind;
    final Surroundings surroundings;

    /** Null if the reference to it was a mistake, which is already reported. */
    final @Nullable Target target;

    final List<String> patterns = new ArrayList<>();
    final List<String> consumes = new ArrayList<>();
    final List<String> produces = new ArrayList<>();
    final List<String> params = new ArrayList<>();
    final List<String> headers = new ArrayList<>();
    final List<String> except = new ArrayList<>();
    String methods;
    String name = "";
    String version = "";

    /** For a pattern that has Spring's prefix for its class in front, the whole pattern without that. */
    final Map<String, String> unmounted = new HashMap<>();

    /** Whether its method has {@code @GetRoute} or one of its kin. */
    boolean readAsInSpring;

    int order;

    Declaration(Kind kind, String methods, String pattern, @Nullable Target target, Surroundings surroundings) {
        this.kind = kind;
        this.methods = methods;
        this.target = target;
        this.surroundings = surroundings;

        this.patterns.add(pattern);
    }

    @Override
    public Declaration name(String name) {
        this.name = name;
        return this;
    }

    @Override
    public Declaration aliases(String... aliases) {
        Collections.addAll(patterns, aliases);
        return this;
    }

    @Override
    public Declaration consumes(String... mediaTypes) {
        Collections.addAll(consumes, mediaTypes);
        return this;
    }

    @Override
    public Declaration produces(String... mediaTypes) {
        Collections.addAll(produces, mediaTypes);
        return this;
    }

    @Override
    public Declaration params(String... conditions) {
        Collections.addAll(params, conditions);
        return this;
    }

    @Override
    public Declaration headers(String... conditions) {
        Collections.addAll(headers, conditions);
        return this;
    }

    @Override
    public Declaration version(String version) {
        this.version = version;
        return this;
    }

    Conditions conditions() {
        return new Conditions(consumes, produces, params, headers, version);
    }

    Declaration conditions(Conditions conditions) {
        consumes.addAll(conditions.consumes());
        produces.addAll(conditions.produces());
        params.addAll(conditions.params());
        headers.addAll(conditions.headers());
        return version(conditions.version());
    }

    @Override
    public Declaration order(int order) {
        this.order = order;
        return this;
    }

    @Override
    public Declaration except(String... skipped) {
        Collections.addAll(except, skipped);
        return this;
    }

    Router.ErrorOptions errorOptions() {
        return new Router.ErrorOptions() {
            @Override
            public Router.ErrorOptions methods(String methods) {
                Declaration.this.methods = methods;
                return this;
            }

            @Override
            public Router.ErrorOptions order(int order) {
                Declaration.this.order = order;
                return this;
            }
        };
    }
}
