package io.luminova.web.invoke;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.Verb;
import io.luminova.routing.bind.BeanArguments;
import io.luminova.routing.bind.HandlerInstances;
import io.luminova.routing.table.GuardUse;
import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.RouteConditions;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.RouteTable;
import io.luminova.routing.table.Target;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeansException;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.convert.ConversionService;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/**
 * Makes the {@code Endpoint} of every definition at start-up, and adds Luminova's argument resolvers and result handler
 * to Spring's adapter.
 */
public final class Endpoints {
    private final IdentityHashMap<RouteDefinition, Endpoint> endpoints = new IdentityHashMap<>();
    private final Invoker invoker;
    private final RouteTable table;
    private final ConfigurableApplicationContext context;
    private final HandlerInstances instances;
    private final RouteArgumentResolver resolver;

    /** Null unless the application has named guards. */
    private final @Nullable GuardPlanner guards;

    public Endpoints(
            RouteTable table,
            ConfigurableApplicationContext context,
            HandlerInstances instances,
            Consumer<Mistake> mistakes) {
        this.table = table;
        this.context = context;
        this.instances = instances;
        RequestMappingHandlerAdapter adapter =
                context.getBean("requestMappingHandlerAdapter", RequestMappingHandlerAdapter.class);
        this.resolver = RouteArgumentResolver.install(adapter);
        BeanArguments beans = new BeanArguments(context.getBeanFactory());
        ConversionService conversions = context.getBean("mvcConversionService", ConversionService.class);
        ProvidedParameters provided =
                table.hasNamedGuards() ? new ProvidedParameters(table, context, resolver, beans, mistakes) : null;
        if (provided != null) {
            GuardValueResolver.install(adapter, resolver, provided.all());
        }
        this.guards = provided == null ? null : new GuardPlanner(resolver, provided, beans, conversions);
        this.invoker = new Invoker(adapter, RouteResultHandler.install(adapter));
        ArgumentPlanner planner = new ArgumentPlanner(resolver, beans, conversions, provided, mistakes);

        Map<Target, List<RouteDefinition>> byTarget =
                table.definitions().stream().collect(Collectors.groupingBy(RouteDefinition::target));
        byTarget.forEach((target, definitions) -> {
            definitions.forEach(definition -> KotlinFunctions.check(definition, mistakes));
            TargetMethod method = target instanceof Target.OfMethod found
                    ? method(
                            found,
                            (problem, fix) -> mistakes.accept(definitions.get(0).mistake(problem, fix)))
                    : null;
            List<@Nullable Argument[]> plans = method == null
                    ? Collections.nCopies(definitions.size(), new Argument[0])
                    : planner.plan(method.declared(), definitions);
            for (int i = 0; i < definitions.size(); i++) {
                endpoints.put(definitions.get(i), new Endpoint(definitions.get(i), method, plans.get(i), resolver));
            }
        });
    }

    private @Nullable TargetMethod method(Target.OfMethod target, BiConsumer<String, String> mistakes) {
        try {
            return new TargetMethod(target, context.getBeanFactory(), context, instances);
        } catch (IllegalStateException | BeansException e) {
            mistakes.accept(
                    "The method cannot be called: "
                            + NestedExceptionUtils.getMostSpecificCause(e).getMessage(),
                    "Make its class a bean, and the method one that the bean's proxy offers: public, not final, and in an interface if the proxy is for interfaces.");
            return null;
        }
    }

    /** The endpoint for one use of a named guard. It has the form of a path guard, and its pattern is never matched. */
    public Endpoint ofGuard(GuardSite site, List<GuardUse> chain, int turn, Consumer<Mistake> mistakes) {
        GuardUse use = chain.get(turn);
        Target.OfMethod target = requireNonNull(table.named().declared().get(use.name()));
        BiConsumer<String, String> report = (problem, fix) -> mistakes.accept(
                new Mistake(site.where(), use.toString(), "In " + target.describe() + ": " + problem, fix));
        TargetMethod method = method(target, report);
        return new Endpoint(
                new RouteDefinition(
                        RouteDefinition.Kind.BEFORE,
                        Set.of(Verb.ANY),
                        table.parser().parse("/"),
                        null,
                        target,
                        "",
                        new RouteConditions(List.of(), List.of(), List.of(), List.of(), ""),
                        0,
                        List.of(),
                        "",
                        null,
                        RouteDefinition.Reading.LUMINOVA),
                method,
                method == null
                        ? new Argument[0]
                        : requireNonNull(guards).plan(method.declared(), site, chain, turn, report),
                resolver);
    }

    /** Only for an application with named guards. */
    public ProvidedParameters provided() {
        return requireNonNull(guards).provided();
    }

    public Endpoint of(RouteDefinition definition) {
        return requireNonNull(endpoints.get(definition));
    }

    /** Null for a definition of another table. */
    public @Nullable Endpoint find(RouteDefinition definition) {
        return endpoints.get(definition);
    }

    public Collection<Endpoint> all() {
        return Collections.unmodifiableCollection(endpoints.values());
    }

    public Invoker invoker() {
        return invoker;
    }
}
