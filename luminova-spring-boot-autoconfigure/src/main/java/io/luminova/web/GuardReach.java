package io.luminova.web;

import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.table.GuardTable;
import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.Target;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.env.Environment;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.config.TaskManagementConfigUtils;
import org.springframework.web.context.WebApplicationContext;

/**
 * Reports at start-up where a guard's path is served by something that the guard cannot run for, such as a handler
 * mapping that comes before Luminova's.
 */
record GuardReach(List<RouteDefinition> guards, GuardTable named, ApplicationContext context, SpringMappings others) {
    private static final Log log = LogFactory.getLog(GuardReach.class);

    void check(Consumer<Mistake> mistakes) {
        for (RouteDefinition guard : guards) {
            checkOrder(guard::mistake, mistakes);
            if (guard.lead().leadingLiterals().isEmpty()) {
                warnOfOtherServlets(guard);
            } else {
                warnOfManagementPort(guard);
            }
            warnIfAsync(guard.target(), guard::mistake);
        }
        named.mapped().keySet().stream()
                .findFirst()
                .ifPresent(handler ->
                        checkOrder((problem, fix) -> new Mistake(handler.describe(), "", problem, fix), mistakes));
        named.declared()
                .forEach((name, guard) ->
                        warnIfAsync(guard, (problem, fix) -> new Mistake(guard.describe(), name, problem, fix)));
    }

    private void checkOrder(BiFunction<String, String, Mistake> place, Consumer<Mistake> mistakes) {
        others.askedFirst()
                .forEach(mapping -> mistakes.accept(place.apply(
                        "The handler mapping " + mapping.getClass().getName()
                                + " is asked before Luminova's, so this guard would not run for what it serves.",
                        "Give that mapping a later order than HIGHEST_PRECEDENCE, or let it implement Ordered only.")));
    }

    private void warnOfOtherServlets(RouteDefinition guard) {
        ServletContext servlets = context instanceof WebApplicationContext web ? web.getServletContext() : null;
        if (servlets == null) {
            return;
        }
        for (ServletRegistration servlet : servlets.getServletRegistrations().values()) {
            servlet.getMappings().stream()
                    .filter(mapping -> mapping.length() > 1 && mapping.startsWith("/"))
                    .filter(mapping -> OtherServletsFilter.isOther(servlet, servlets))
                    .filter(mapping -> holds(guard, mapping) && !isNamed(mapping))
                    .forEach(mapping -> log.warn(guard.mistake(
                            "This guard does not run for the servlet \"" + servlet.getName() + "\" at " + mapping
                                    + ", because its pattern names no first segment.",
                            "Add a pattern that names that path, or list the path under except.")));
        }
    }

    private boolean isNamed(String mapping) {
        return guards.stream().anyMatch(other -> !other.lead().leadingLiterals().isEmpty() && holds(other, mapping));
    }

    private void warnOfManagementPort(RouteDefinition guard) {
        Environment environment = context.getEnvironment();
        String port = environment.getProperty("management.server.port", "-1");
        boolean own = port.equals("0")
                || !(port.startsWith("-") || port.equals(environment.getProperty("server.port", "8080")));
        String base = environment.getProperty("management.server.base-path", "")
                + environment.getProperty("management.endpoints.web.base-path", "/actuator");
        if (own && holds(guard, base + "/*")) {
            log.warn(guard.mistake(
                    "This guard does not run for Actuator, which has a port of its own.",
                    "Close that port to strangers, or protect it with Spring Security."));
        }
    }

    private void warnIfAsync(Target guard, BiFunction<String, String, Mistake> place) {
        if (guard instanceof Target.OfMethod target
                && context.containsBean(TaskManagementConfigUtils.ASYNC_ANNOTATION_PROCESSOR_BEAN_NAME)
                && Stream.of(target.method(), target.type())
                        .anyMatch(element -> AnnotatedElementUtils.hasAnnotation(element, Async.class))) {
            log.warn(place.apply(
                    "This guard is @Async, so the request goes on without it, and it can refuse nothing.",
                    "Remove @Async, and hand slow work to another bean."));
        }
    }

    /** Whether the guard covers the paths of a servlet's URL pattern, such as {@code /console/*}. */
    private static boolean holds(RouteDefinition guard, String mapping) {
        RoutePath sample = RoutePath.parse(mapping.replace("*", "a"));
        return guard.covers(sample) && guard.except().stream().noneMatch(except -> except.matches(sample));
    }
}
