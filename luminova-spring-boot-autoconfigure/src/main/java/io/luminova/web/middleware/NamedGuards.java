package io.luminova.web.middleware;

import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.table.GuardUse;
import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.RouteMistakesException;
import io.luminova.routing.table.RouteTable;
import io.luminova.routing.table.Target;
import io.luminova.web.invoke.Call;
import io.luminova.web.invoke.Endpoint;
import io.luminova.web.invoke.Endpoints;
import io.luminova.web.invoke.GuardSite;
import io.luminova.web.invoke.GuardValue;
import io.luminova.web.invoke.RequestPaths;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.core.MethodParameter;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;

/**
 * Builds, at start-up, the {@code GuardChain} of each route, context and mapping of Spring's that has named guards, and
 * hands it out for each request.
 */
public final class NamedGuards {

    private final RouteTable table;
    private final Endpoints endpoints;
    private final BodyLimits limits;
    private final Supplier<BuiltInGuard> throttle;
    private final IdentityHashMap<RouteDefinition, GuardChain> chains = new IdentityHashMap<>();
    private final Map<Key, Mapped> mapped = new ConcurrentHashMap<>();

    private record Key(Class<?> type, Method method) {
        Key(HandlerMethod handler) {
            this(handler.getBeanType(), handler.getMethod());
        }
    }

    /** The chain of a mapping of Spring's, and all guards that run for it, those of contexts included. */
    private record Mapped(@Nullable GuardChain chain, List<GuardUse> uses) {}

    public NamedGuards(
            RouteTable table,
            Endpoints endpoints,
            BodyLimits limits,
            Supplier<BuiltInGuard> throttle,
            Consumer<Mistake> mistakes) {
        this.table = table;
        this.endpoints = endpoints;
        this.limits = limits;
        this.throttle = throttle;
        Map<Target, List<RouteDefinition>> byTarget = table.definitions().stream()
                .filter(definition -> !definition.guards().isEmpty())
                .collect(Collectors.groupingBy(RouteDefinition::target));
        byTarget.forEach((target, definitions) -> {
            // One line can declare many lambdas, so one goes by its first route.
            String owner = target instanceof Target.OfLambda
                    ? definitions.get(0).methods() + " " + definitions.get(0).pattern() + " "
                            + definitions.get(0).conditions()
                    : owner(target);
            for (RouteDefinition definition : definitions) {
                chains.put(
                        definition,
                        chain(definition.guards(), owner, GuardSite.of(endpoints.of(definition), table), mistakes));
            }
        });
    }

    private static String owner(Target target) {
        return target instanceof Target.OfMethod method
                ? target.describe() + Arrays.toString(method.method().getParameterTypes())
                : target.describe();
    }

    private GuardChain chain(List<GuardUse> uses, String owner, GuardSite site, Consumer<Mistake> mistakes) {
        List<GuardStep> steps = new ArrayList<>();
        for (int turn = 0; turn < uses.size(); turn++) {
            GuardUse use = uses.get(turn);
            if (!table.named().isThrottle(use)) {
                steps.add(step(
                        endpoints.ofGuard(site, uses, turn, mistakes),
                        endpoints.provided().valueOf(use)));
                continue;
            }
            try {
                steps.add(throttle.get().prepare(use.arguments(), owner, site));
            } catch (IllegalArgumentException e) {
                mistakes.accept(
                        new Mistake(
                                site.where(),
                                use.toString(),
                                String.valueOf(e.getMessage()),
                                "Write \"throttle:60,1\" for 60 requests in 1 minute, or name a limit in luminova.throttle.limits."));
            }
        }
        return new GuardChain(List.copyOf(steps), limits, null);
    }

    private GuardStep step(Endpoint guard, @Nullable GuardValue provides) {
        return (request, response, handler, call) -> {
            RoutePath path = call != null ? call.path() : RoutePath.parse(RequestPaths.withinApplication(request));
            Call own = Call.ofGuard(guard, path, name -> GuardStep.capture(name, request, call))
                    .serving(handler);
            return BeforeMiddleware.admits(endpoints.invoker(), own, provides, request, response);
        };
    }

    /** Checks the mappings that Spring has at start-up, and makes their chains. */
    public void prepare(Map<HandlerMethod, List<String>> patterns, Consumer<Mistake> mistakes) {
        Map<Object, Class<?>> types = new HashMap<>();
        table.named().mapped().keySet().forEach(target -> types.put(String.valueOf(target.beanName()), target.type()));
        patterns.forEach((handler, paths) -> {
            Class<?> type = handler.getBean() instanceof String name
                    ? types.getOrDefault(name, handler.getBeanType())
                    : typeOf(handler.getBean());
            mapped.put(new Key(handler), read(handler, type, paths, mistakes));
        });
    }

    private static Class<?> typeOf(Object bean) {
        return ClassUtils.getUserClass(AopProxyUtils.ultimateTargetClass(bean));
    }

    /** The type is the class that was written, where the handler may know only a proxy's interfaces. */
    private Mapped read(HandlerMethod handler, Class<?> type, List<String> patterns, Consumer<Mistake> mistakes) {
        Target.OfMethod target =
                new Target.OfMethod(null, type, BridgeMethodResolver.getMostSpecificMethod(handler.getMethod(), type));
        List<GuardUse> uses = table.named().usesOf(type, target.method());
        GuardSite site = GuardSite.of(target.describe(), patterns, table);
        endpoints.provided().checkMapped(handler, site, uses, mistakes);
        return new Mapped(
                uses.isEmpty() ? null : chain(uses, owner(target), site, mistakes),
                Stream.concat(site.earlier().stream(), uses.stream()).toList());
    }

    /** Null for a route or a context without named guards. */
    public @Nullable GuardChain of(RouteDefinition definition) {
        return chains.get(definition);
    }

    /** The same for a method that Spring's mapping has just chosen. One that was mapped after the start is read now. */
    public @Nullable GuardChain of(HandlerMethod handler, HttpServletRequest request) {
        Mapped known = mapped.get(new Key(handler));
        if (known == null) {
            Set<Mistake> mistakes = new LinkedHashSet<>();
            String pattern = String.valueOf(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE));
            known = read(handler, typeOf(handler.getBean()), List.of(pattern), mistakes::add);
            if (!mistakes.isEmpty()) {
                throw new RouteMistakesException(mistakes);
            }
            mapped.put(new Key(handler), known);
        }
        return known.chain();
    }

    /** Whether a mapping of Spring's has named guards, so that Luminova's mapping must build its chain. */
    public boolean coverMappings() {
        return !table.named().mapped().isEmpty();
    }

    /** Whether a guard fills this parameter of a mapping of Spring's. */
    public boolean fill(HandlerMethod handler, MethodParameter parameter) {
        return endpoints.provided().isFilled(parameter, usesOf(handler));
    }

    /** Whether the built-in throttle counts the requests of a mapping of Spring's. */
    public boolean throttle(HandlerMethod handler) {
        return usesOf(handler).stream().anyMatch(table.named()::isThrottle);
    }

    /** Whether it counts those of a route. */
    public boolean throttle(RouteDefinition route) {
        return Stream.concat(table.contextGuards(route).stream(), route.guards().stream())
                .anyMatch(table.named()::isThrottle);
    }

    private List<GuardUse> usesOf(HandlerMethod handler) {
        Mapped known = mapped.get(new Key(handler));
        return known == null ? List.of() : known.uses();
    }
}
