package io.luminova.bench;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.scan.RouteRegistry;
import io.luminova.routing.table.Audit;
import io.luminova.routing.table.RouteTable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.util.Assert;
import org.springframework.web.servlet.function.ServerResponse;

/** Prints how long one audit of 2,000 routes takes in a fresh JVM, as a command runs it. Takes the name of a shape. */
public final class AuditTime {
    private static final int ROUTES = 2000;

    /** Ten routes for each of 200 resources. Of each ten, one can never win and two are tied. */
    private static final List<String> PER_RESOURCE = List.of(
            "GET /*",
            "POST /*",
            "GET /*/(:int)",
            "PUT /*/(:uuid)",
            "DELETE /*/{id}",
            "GET /*/(:int)/comments/(:?int)",
            "GET /*/files/(:any)",
            "GET /*/([0-9]{4})",
            "GET /*/tags/([a-m]+)",
            "GET /*/tags/([k-z]+)");

    /** What stands in front. Behind an open start, no pair of routes can be told apart without its automata. */
    private static final Map<String, String> SHAPES = Map.of("api", "/api/v1", "open", "/(:?alphabet)");

    private AuditTime() {}

    public static void main(String[] args) {
        String shape = args.length > 0 ? args[0] : "api";
        String front = requireNonNull(SHAPES.get(shape), () -> "The shapes are " + SHAPES.keySet());
        int resources = ROUTES / PER_RESOURCE.size();
        RouteTable table = compile(router -> IntStream.range(0, resources).forEach(i -> {
            String resource = front + "/r" + i;
            router.middleware("ANY", resource + "/(:root)", request -> true).except(resource);
            for (String line : PER_RESOURCE) {
                String[] parts = line.replace("/*", resource).split(" ", 2);
                router.capture(
                        parts[0], parts[1], request -> ServerResponse.ok().body(parts[1]));
            }
        }));
        long start = System.nanoTime();
        Audit audit = Audit.of(table);
        long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
        Assert.state(
                audit.shadowed().size() == resources
                        && audit.ties().size() >= resources
                        && audit.idle().isEmpty()
                        && audit.unanalysed().isEmpty(),
                "The audit has not found what the table holds");
        System.out.printf(
                "%s: %,d routes, %d middleware, %d findings: %,d ms%n",
                shape, table.routes().values().size(), table.before().values().size(), audit.findings(), millis);
    }

    private static RouteTable compile(RouteConfigurer routes) {
        try (GenericApplicationContext context = new GenericApplicationContext()) {
            context.registerBean(RouteConfigurer.class, () -> routes);
            context.refresh();
            return new RouteRegistry(
                            context.getBeanFactory(), new RouteRegistry.Settings(false, Map.of(), Map.of(), Map.of()))
                    .table();
        }
    }
}
