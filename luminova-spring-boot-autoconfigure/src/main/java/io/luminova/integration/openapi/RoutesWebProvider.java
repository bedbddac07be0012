package io.luminova.integration.openapi;

import io.luminova.web.invoke.Endpoint;
import io.luminova.web.middleware.NamedGuards;
import io.swagger.v3.oas.annotations.Operation;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springdoc.api.AbstractOpenApiResource;
import org.springdoc.webmvc.core.providers.SpringWebMvcProvider;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.stereotype.Controller;
import org.springframework.web.accept.ApiVersionStrategy;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/** Shows springdoc the routes as if they were request mappings, so that its annotations, groups and filters apply to both. */
public final class RoutesWebProvider extends SpringWebMvcProvider
        implements ApplicationListener<ContextRefreshedEvent>, DisposableBean {
    private final Supplier<Collection<Endpoint>> endpoints;
    private final Supplier<@Nullable NamedGuards> guards;
    private final RequestMappingInfo.BuilderConfiguration options = new RequestMappingInfo.BuilderConfiguration();
    private final Thread starter = Thread.currentThread();
    private final CountDownLatch started;
    private volatile @Nullable Map<RequestMappingInfo, HandlerMethod> known;

    /** With pre-loading, springdoc asks from a thread of its own while the application starts, and keeps the answer. */
    public RoutesWebProvider(
            Optional<ApiVersionStrategy> versions,
            Supplier<Collection<Endpoint>> endpoints,
            Supplier<@Nullable NamedGuards> guards,
            boolean preLoading) {
        super(versions);
        versions.ifPresent(options::setApiVersionStrategy);
        this.endpoints = endpoints;
        this.guards = guards;
        this.started = new CountDownLatch(preLoading ? 1 : 0);
    }

    /** Returns a copy, since springdoc adds to the map. */
    @Override
    public Map<RequestMappingInfo, HandlerMethod> getHandlerMethods() {
        Map<RequestMappingInfo, HandlerMethod> mappings = known;
        if (mappings == null) {
            awaitStart();
            Collection<Endpoint> routes = endpoints.get();
            mappings = collect(routes);
            // Until the route table is built, there seem to be no routes.
            known = routes.isEmpty() ? null : mappings;
        }
        return new LinkedHashMap<>(mappings);
    }

    private Map<RequestMappingInfo, HandlerMethod> collect(Collection<Endpoint> routes) {
        @SuppressWarnings("unchecked") // springdoc's signature is raw, to serve WebFlux too.
        Map<RequestMappingInfo, HandlerMethod> springs = super.getHandlerMethods();
        Map<RequestMappingInfo, HandlerMethod> mappings =
                new DocumentedRoutes(springs, this::getActivePatterns).of(routes, options);

        // springdoc reads only controllers that return bodies, unless a whole class is registered with it.
        Class<?>[] registered = mappings.values().stream()
                .filter(method ->
                        !(method.getBean() instanceof String && isController(method) && isReadUnasked(method)))
                .map(HandlerMethod::getBeanType)
                .distinct()
                .toArray(Class<?>[]::new);
        AbstractOpenApiResource.addRestControllers(registered);
        // Registering a class would also document its Spring mappings that are hidden or render views, so those are
        // dropped.
        springs.forEach((info, method) -> {
            boolean exposed = Stream.of(registered).anyMatch(type -> type.isAssignableFrom(method.getBeanType()));
            if (!exposed || (isReadUnasked(method) && !RouteForm.isHidden(method.getBeanType()))) {
                addSprings(info, method, mappings);
            }
        });
        return mappings;
    }

    private void addSprings(
            RequestMappingInfo info, HandlerMethod method, Map<RequestMappingInfo, HandlerMethod> mappings) {
        NamedGuards named = guards.get();
        Predicate<MethodParameter> provided = parameter -> named != null && named.fill(method, parameter);
        if (!HandlerSignature.hasOwnParameters(method)
                && Stream.of(method.getMethodParameters()).noneMatch(provided)) {
            mappings.put(info, method);
            return;
        }
        for (RequestMethod verb : DocumentedRoutes.verbsOf(info)) {
            DescribedMethod described = DescribedMethod.ofController(method, verb, info, provided);
            mappings.put(described.mapping(info.mutate()), described);
        }
    }

    private static boolean isController(HandlerMethod method) {
        return AnnotatedElementUtils.hasAnnotation(method.getBeanType(), Controller.class);
    }

    private static boolean isReadUnasked(HandlerMethod method) {
        return AbstractOpenApiResource.containsResponseBody(method) || method.hasMethodAnnotation(Operation.class);
    }

    private void awaitStart() {
        try {
            if (!Thread.currentThread().equals(starter)) {
                started.await();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while waiting for the routes.", e);
        }
    }

    @Override
    public void onApplicationEvent(ContextRefreshedEvent event) {
        if (event.getApplicationContext().equals(applicationContext)) {
            started.countDown();
        }
    }

    @Override
    public void destroy() {
        started.countDown();
    }
}
