package io.luminova.integration.thymeleaf;

import io.luminova.routing.RouteLink;
import io.luminova.routing.Routes;
import org.jspecify.annotations.Nullable;

/** What a template reaches as {@code #routes}: the methods of {@link Routes} that make links, and no others. */
public final class TemplateRoutes {
    private final Routes routes;

    TemplateRoutes(Routes routes) {
        this.routes = routes;
    }

    public RouteLink link(String name) {
        return routes.link(name);
    }

    public String url(String name, @Nullable Object... args) {
        return routes.url(name, args);
    }

    public String path(String name, @Nullable Object... args) {
        return routes.path(name, args);
    }
}
