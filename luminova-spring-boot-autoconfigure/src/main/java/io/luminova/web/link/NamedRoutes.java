package io.luminova.web.link;

import io.luminova.routing.bind.CaptureBinding;
import io.luminova.routing.pattern.RoutePattern;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.RouteTable;
import io.luminova.text.Spelling;
import io.luminova.web.invoke.Endpoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.web.method.HandlerMethod;

/** Finds a route by its name and fills its captures, when the application asks {@code Routes} for a path or a link. */
public final class NamedRoutes {
    private static final Log log = LogFactory.getLog(NamedRoutes.class);

    private final Supplier<RouteTable> table;
    private final Function<RouteDefinition, @Nullable Endpoint> endpoints;
    private final RefusedPaths refused;
    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private volatile @Nullable Names names;

    /** An encoded path, and the pattern that it was made from. */
    public record Expansion(String path, RoutePattern pattern) {}

    private record Names(RouteTable table, Map<String, List<RouteDefinition>> routes) {}

    /** A route has no endpoint where nothing serves it, as in a command. */
    public NamedRoutes(
            Supplier<RouteTable> table,
            Function<RouteDefinition, @Nullable Endpoint> endpoints,
            ApplicationContext context) {
        this.table = table;
        this.endpoints = endpoints;
        this.refused = new RefusedPaths(context);
    }

    /** A table that was asked for before the start may be replaced by a fuller one. */
    private Map<String, List<RouteDefinition>> all() {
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

    /** The route's pattern and its aliases. */
    List<RouteDefinition> named(String name) {
        List<RouteDefinition> routes = all().get(name);
        if (routes == null) {
            throw new IllegalArgumentException("No route is named \"" + name + "\"."
                    + Spelling.nearest(name, all().keySet())
                            .map(near -> Spelling.didYouMean("\"" + near + "\""))
                            .orElse(""));
        }
        return routes;
    }

    /** Takes one value for each capture. A path that servers refuse is still made, since one can be told to take it. */
    public Expansion inOrder(String name, List<@Nullable Object> args) {
        List<@Nullable String> values = new ArrayList<>();
        args.forEach(arg -> values.add(LinkValues.text(arg)));
        Expansion found = expand(name, route -> values, values);
        String refusal = refused.reason(found.path());
        if (refusal != null && warned.add(name)) {
            log.warn("A path of the route \"" + name + "\" may lead nowhere: by default, " + refusal
                    + ". Put the value into the query. Routes.link makes no such path.");
        }
        return found;
    }

    Expansion byName(String name, Map<String, @Nullable String> values) {
        Set<String> known = new TreeSet<>();
        named(name).forEach(route -> known.addAll(captureIndexes(route).keySet()));
        for (String key : values.keySet()) {
            if (!known.contains(key)) {
                throw new IllegalArgumentException("The route \"" + name + "\" has no capture \"" + key
                        + "\". It takes " + known + ", and anything else through query().");
            }
        }
        Expansion found = expand(name, route -> arrange(values, route), values);
        String refusal = refused.reason(found.path());
        if (refusal != null) {
            throw new IllegalArgumentException("The link " + found.path() + " to the route \"" + name
                    + "\" would lead nowhere: " + refusal + ". Put the value into the query.");
        }
        return found;
    }

    private Expansion expand(
            String name, Function<RouteDefinition, @Nullable List<@Nullable String>> valuesFor, Object given) {
        List<RouteDefinition> routes = named(name);
        for (RouteDefinition route : routes) {
            List<@Nullable String> values = valuesFor.apply(route);
            String path = values == null ? null : route.expand(withoutAbsentEnd(values));
            if (path != null) {
                return new Expansion(path, route.pattern());
            }
        }
        throw new IllegalArgumentException("The route \"" + name + "\" "
                + routes.stream().map(RouteDefinition::pattern).toList() + " does not match the arguments " + given
                + ".");
    }

    private static List<@Nullable String> withoutAbsentEnd(List<@Nullable String> values) {
        int end = values.size();
        while (end > 0 && values.get(end - 1) == null) {
            end--;
        }
        return values.subList(0, end);
    }

    /** In the order of the captures, or null if this pattern would lose a value. */
    private @Nullable List<@Nullable String> arrange(Map<String, @Nullable String> values, RouteDefinition route) {
        Map<String, Integer> indexes = captureIndexes(route);
        @Nullable String[] arranged = new String[route.pattern().captures().size()];
        for (Map.Entry<String, @Nullable String> value : values.entrySet()) {
            Integer index = indexes.get(value.getKey());
            if (value.getValue() != null) {
                if (index == null || arranged[index] != null) {
                    return null;
                }
                arranged[index] = value.getValue();
            }
        }
        return Arrays.asList(arranged);
    }

    /** By the keys of the captures, and by the names of the parameters that they fill. */
    private Map<String, Integer> captureIndexes(RouteDefinition route) {
        Map<String, Integer> indexes = new HashMap<>();
        route.pattern().captures().forEach(capture -> indexes.put(capture.key(), indexes.size()));
        Endpoint endpoint = endpoints.apply(route);
        HandlerMethod method = endpoint == null ? null : endpoint.declaredMethod();
        if (endpoint != null && method != null) {
            for (MethodParameter parameter : method.getMethodParameters()) {
                if (endpoint.captureFor(parameter) != CaptureBinding.MISSING) {
                    indexes.putIfAbsent(CaptureBinding.nameOf(parameter), endpoint.captureFor(parameter));
                }
            }
        }
        return indexes;
    }
}
