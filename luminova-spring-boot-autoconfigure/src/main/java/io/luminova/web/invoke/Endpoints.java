package io.luminova.web.invoke;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.bind.BeanArguments;
import io.luminova.routing.bind.HandlerInstances;
import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.RouteTable;
import io.luminova.routing.table.Target;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.convert.ConversionService;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Makes the endpoint of every definition, and fits Spring's adapter with what they need. */
public final class Endpoints {
    private final IdentityHashMap<RouteDefinition, Endpoint> endpoints = new IdentityHashMap<>();
    private final Invoker invoker;

    public Endpoints(
            RouteTable table,
            ConfigurableApplicationContext context,
            HandlerInstances instances,
            Consumer<Mistake> mistakes) {
        ConfigurableListableBeanFactory beans = context.getBeanFactory();
        RequestMappingHandlerAdapter adapter =
                context.getBean("requestMappingHandlerAdapter", RequestMappingHandlerAdapter.class);
        RouteArgumentResolver resolver = RouteArgumentResolver.install(adapter);
        this.invoker = new Invoker(adapter, RouteResultHandler.install(adapter));
        ArgumentPlanner planner = new ArgumentPlanner(
                resolver,
                new BeanArguments(beans),
                context.getBean("mvcConversionService", ConversionService.class),
                mistakes);
        Map<Target, List<RouteDefinition>> byTarget =
                table.definitions().stream().collect(Collectors.groupingBy(RouteDefinition::target));
        byTarget.forEach((target, definitions) -> {
            definitions.forEach(definition -> KotlinFunctions.check(definition, mistakes));
            TargetMethod method = null;
            try {
                method = target instanceof Target.OfMethod found
                        ? new TargetMethod(found, beans, context, instances)
                        : null;
            } catch (IllegalStateException | BeansException e) {
                mistakes.accept(
                        definitions
                                .get(0)
                                .mistake(
                                        "The method cannot be called: "
                                                + NestedExceptionUtils.getMostSpecificCause(e)
                                                        .getMessage(),
                                        "Make its class a bean, and the method one that the bean's proxy offers: public, not final, and in an interface if the proxy is for interfaces."));
            }
            List<@Nullable Argument[]> plans = method == null
                    ? Collections.nCopies(definitions.size(), new Argument[0])
                    : planner.plan(method.declared(), definitions);
            for (int i = 0; i < definitions.size(); i++) {
                endpoints.put(definitions.get(i), new Endpoint(definitions.get(i), method, plans.get(i), resolver));
            }
        });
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
