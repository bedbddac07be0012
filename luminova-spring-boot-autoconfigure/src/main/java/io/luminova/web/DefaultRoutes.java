package io.luminova.web;

import io.luminova.routing.RouteInfo;
import io.luminova.routing.RouteLink;
import io.luminova.routing.Routes;
import io.luminova.routing.Segments;
import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.RouteTable;
import io.luminova.web.invoke.Call;
import io.luminova.web.invoke.Endpoint;
import io.luminova.web.invoke.RequestPaths;
import io.luminova.web.invoke.RoutingException;
import io.luminova.web.invoke.ServletPathViews;
import io.luminova.web.link.DefaultRouteLink;
import io.luminova.web.link.NamedRoutes;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/**
 * Implements the {@code Routes} bean, through which the application makes links, triggers errors and lists its routes.
 */
public final class DefaultRoutes implements Routes {
    private final Supplier<RouteTable> table;
    private final NamedRoutes named;
    private final ServletPathViews views;
    private final String configuredBase;

    /** Outside a request, the configured base is used. */
    public DefaultRoutes(
            Supplier<RouteTable> table, ApplicationContext context, ServletPathViews views, String configuredBase) {
        this.table = table;
        this.named = new NamedRoutes(table, route -> endpointOf(route, context), context);
        this.views = views;
        this.configuredBase = configuredBase;
    }

    private static @Nullable Endpoint endpointOf(RouteDefinition route, ApplicationContext context) {
        LuminovaHandlerMapping mapping =
                context.getBeanProvider(LuminovaHandlerMapping.class).getIfAvailable();
        WebLayer layer = mapping == null ? null : mapping.layer();
        return layer == null ? null : layer.endpoints().find(route);
    }

    @Override
    public void triggerError(int status) {
        Assert.isTrue(
                status >= 400 && status <= 599,
                () -> "An error status lies between 400 and 599, and " + status + " does not");
        throw new RoutingException(status);
    }

    @Override
    public String getBase() {
        HttpServletRequest request = currentRequest();
        String base = request == null ? configuredBase : RequestPaths.base(request);
        return StringUtils.trimTrailingCharacter(RequestPaths.onThisSite(base), '/');
    }

    @Override
    public Segments getSegment() {
        HttpServletRequest request = currentRequest();
        Assert.state(request != null, "There is no current request on this thread");
        Call call = Call.current(request);
        return new Segments(
                (call != null ? call.path() : RoutePath.parse(RequestPaths.withinApplication(request))).segments());
    }

    private static @Nullable HttpServletRequest currentRequest() {
        return RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes servlet
                ? servlet.getRequest()
                : null;
    }

    @Override
    public List<RouteInfo> list() {
        return table.get().routes().values().stream()
                .map(route -> new RouteInfo(
                        route.verbs(),
                        route.pattern().source(),
                        route.name(),
                        route.target().describe()))
                .toList();
    }

    @Override
    public String url(String name, @Nullable Object... args) {
        return getBase() + expand(name, args).path();
    }

    @Override
    public String path(String name, @Nullable Object... args) {
        NamedRoutes.Expansion expansion = expand(name, args);
        noteForViews(expansion);
        return expansion.path();
    }

    @Override
    public RouteLink link(String name) {
        return DefaultRouteLink.to(named, name, getBase(), this::noteForViews);
    }

    private NamedRoutes.Expansion expand(String name, @Nullable Object[] args) {
        // A lone null arrives in place of the array.
        return named.inOrder(name, Arrays.asList(args == null ? new Object[0] : args));
    }

    private void noteForViews(NamedRoutes.Expansion expansion) {
        views.note(expansion.path(), expansion.pattern(), currentRequest());
    }
}
