package io.luminova.acceptance.cli;

import io.luminova.cli.Option;
import io.luminova.routing.Group;
import io.luminova.routing.Handler;
import io.luminova.routing.Middleware;
import io.luminova.routing.OnError;
import io.luminova.routing.Prefix;
import io.luminova.routing.Route;
import io.luminova.routing.RouteError;
import io.luminova.routing.Verb;
import io.luminova.routing.ViewFolder;

/** Declarations of every kind, for the built-in commands to explain. */
public final class Site {
    static final Class<?>[] BEANS = {Api.class, Pages.class, Tools.class};

    private Site() {}

    @Prefix(value = "/api", relative = true, onError = @Handler(method = "failure"))
    public static class Api {
        @Route(value = "/posts/(:root)", middleware = Middleware.BEFORE, except = "/posts/latest")
        void token() {}

        @Route(middleware = Middleware.BEFORE, order = -1)
        void throttle() {}

        @Route(value = "/posts", aliases = "/posts/(:root)", middleware = Middleware.AFTER, methods = Verb.POST)
        void stamp() {}

        @Route(value = "/posts/{id:(:int)}", name = "post", aliases = "/p/(:int)")
        void show(long id) {}

        @Route("/posts/(:string)")
        void show(String slug) {}

        @Route(
                value = "/posts",
                methods = {Verb.POST, Verb.PUT},
                consumes = "application/json",
                produces = "text/plain")
        void create() {}

        @Route(value = "/posts/(:int)", error = true, methods = Verb.DELETE)
        void gone() {}

        void failure(RouteError error) {}
    }

    @Prefix(value = "/(:root)", exclude = "api")
    @OnError(context = "shop", pattern = "/cart", handler = @Handler(type = Plain.class, method = "missing"))
    @ViewFolder("pages")
    public static class Pages {
        @Route
        @Route("/${section:café}/(\\d+\"?)")
        void home() {}

        @Route(value = "/(:any)", methods = Verb.ANY)
        void rest() {}
    }

    static class Plain {
        static void missing() {}
    }

    @Group(value = "tools", description = "Has \"quotes\",\nlines and \\u0041.")
    public static class Tools {
        @Route(middleware = Middleware.CLI_GUARD, except = "sweep", order = 2)
        @Route(middleware = Middleware.CLI_GLOBAL)
        void guard() {}

        @Route(value = "sweep/days/(:int)", aliases = "clean/(:int)", description = "Sweeps.")
        void sweep(int days, @Option boolean dryRun) {}
    }
}
