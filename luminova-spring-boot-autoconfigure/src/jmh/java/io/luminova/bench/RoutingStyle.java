package io.luminova.bench;

import io.luminova.bench.RestTable.Row;
import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.Router;
import io.luminova.routing.scan.RouteRegistry;
import io.luminova.routing.table.RouteTable;
import io.luminova.testing.TestApplication;
import java.util.List;
import java.util.Map;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;

/** The ways in which an application declares the same table. */
public enum RoutingStyle {
    /** {@code @GetMapping} and its siblings, with this library switched off. */
    SPRING,
    /** {@code @Route}. */
    ANNOTATED,
    /** {@link Router} calls that refer to the same methods. */
    CODE,
    /** {@code @Route}, with 200 middleware and 200 error scopes that cover none of the requests. */
    SCOPED;

    private static final int SCOPES = 200;

    @TestApplication
    static class Application {}

    /** Starts Tomcat on a free loopback port. */
    ConfigurableApplicationContext start(RestTable table, List<Class<?>> controllers) {
        return new SpringApplicationBuilder(Application.class)
                .properties(serverProperties(this != SPRING))
                .initializers((GenericApplicationContext context) -> register(context, table, controllers))
                .run();
    }

    static String[] serverProperties(boolean withLuminova) {
        return new String[] {
            "luminova.enabled=" + withLuminova,
            "server.address=127.0.0.1",
            "server.port=0",
            "server.tomcat.max-keep-alive-requests=-1",
            "spring.main.banner-mode=off",
            "logging.level.root=error"
        };
    }

    ConfigurableApplicationContext start(RestTable table) {
        return start(table, Controllers.of(table, this));
    }

    /** Only the route table, without a web application. */
    RouteTable compile(RestTable table) {
        try (GenericApplicationContext context = new GenericApplicationContext()) {
            register(context, table, Controllers.of(table, this));
            context.refresh();
            return new RouteRegistry(
                            context.getBeanFactory(), new RouteRegistry.Settings(true, Map.of(), Map.of(), Map.of()))
                    .table();
        }
    }

    private void register(GenericApplicationContext context, RestTable table, List<Class<?>> controllers) {
        controllers.forEach(type -> context.registerBean(type.getSimpleName(), type));
        if (this == CODE) {
            context.registerBean(RouteConfigurer.class, () -> router -> declareRoutes(router, table));
        } else if (this == SCOPED) {
            context.registerBean(RouteConfigurer.class, () -> RoutingStyle::declareScopes);
        }
    }

    private static void declareRoutes(Router router, RestTable table) {
        for (int i = 0; i < table.rows().size(); i++) {
            Row row = table.rows().get(i);
            router.capture(row.method(), row.pattern(), Controllers.nameFor(i) + "::" + row.name());
        }
    }

    private static void declareScopes(Router router) {
        for (int i = 0; i < SCOPES; i++) {
            // They share the routes' first segment, so that a lookup cannot dismiss them at once.
            String pattern = "/v0/area" + i + "/(:root)";
            router.middleware("ANY", pattern, request -> false);
            router.onError(pattern, "problem");
        }
    }
}
