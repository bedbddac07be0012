package io.luminova.web;

import io.luminova.routing.RouteInfo;
import io.luminova.routing.Routes;
import io.luminova.routing.Segments;
import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.RouteTable;
import io.luminova.text.Spelling;
import io.luminova.web.invoke.Call;
import io.luminova.web.invoke.RequestPaths;
import io.luminova.web.invoke.RoutingException;
import jakarta.servlet.http.HttpServletRequest;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** The {@link Routes} bean. */
public final class DefaultRoutes implements Routes {
    private final Supplier<RouteTable> table;
    private volatile @Nullable Names names;
    private final String configuredBase;

    /** The configured base stands in outside a request. */
    public DefaultRoutes(Supplier<RouteTable> table, String configuredBase) {
        this.table = table;
        this.configuredBase = configuredBase;
    }

    private record Names(RouteTable table, Map<String, List<RouteDefinition>> routes) {}

    /** A table that was asked for before the start may be replaced by a fuller one. */
    private Map<String, List<RouteDefinition>> named() {
        RouteTable current = table.get();
        Names known = names;
        if (known == null || known.table().routes() != current.routes()) {
            known = new Names(
                    current,
                    current.routes().values().stream()
                            .filter(route -> !route.name().isEmpty())
                            .sorted(Comparator.comparingInt(RouteDefinition::order))
                            .collect(Collectors.groupingBy(RouteDefinition::name)));
            names = known;
        }
        return known.routes();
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
    public String path(String name, @Nullable Object... args) {
        List<RouteDefinition> routes = named().get(name);
        if (routes == null) {
            throw new IllegalArgumentException("No route is named \"" + name + "\"."
                    + Spelling.nearest(name, named().keySet())
                            .map(near -> " Did you mean \"" + near + "\"?")
                            .orElse(""));
        }
        List<@Nullable String> values = new ArrayList<>();
        // A lone null arrives in place of the array.
        for (Object arg : args == null ? new Object[0] : args) {
            values.add(text(arg));
        }
        while (!values.isEmpty() && values.get(values.size() - 1) == null) {
            values.remove(values.size() - 1);
        }
        for (RouteDefinition route : routes) {
            String path = route.pattern().expand(values);
            if (path != null && route.covers(RoutePath.parse(path))) {
                return path;
            }
        }
        throw new IllegalArgumentException("The route \"" + name + "\" "
                + routes.stream().map(RouteDefinition::pattern).toList() + " does not match the arguments " + values
                + ".");
    }

    private static @Nullable String text(@Nullable Object arg) {
        if (arg instanceof Optional<?> optional) {
            return text(optional.orElse(null));
        } else if (arg instanceof Enum<?> constant) {
            return constant.name();
        } else if (arg instanceof BigDecimal decimal) {
            return decimal.toPlainString();
        } else if (arg instanceof Double number && Double.isFinite(number)) {
            return text(BigDecimal.valueOf(number));
        }
        return arg == null ? null : arg.toString();
    }
}
