package io.luminova.web;

import io.luminova.routing.Verb;
import io.luminova.routing.pattern.PatternParser;
import io.luminova.routing.pattern.RoutePatternException;
import io.luminova.routing.pattern.SpringSyntax;
import io.luminova.routing.table.GuardGaps;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.RouteTable;
import io.luminova.text.Spelling;
import jakarta.servlet.ServletContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;

/** Warns at start-up of a path guard that covers only some paths of a handler, or no handler at all. */
record GuardFit(RouteTable table, ApplicationContext context, SpringMappings others) {
    private static final Log log = LogFactory.getLog(GuardFit.class);

    /** Whole is false for a test or a second dispatcher, which has only some of the application's handlers. */
    void check(List<GuardGaps.Served> springs, boolean whole) {
        List<GuardGaps.Served> served = new ArrayList<>(springs);
        table.routes().values().forEach(route -> served.add(GuardGaps.Served.of(route)));
        PatternParser parser = new PatternParser(Map.of());
        for (HandlerMapping mapping : others.all()) {
            if (mapping instanceof RouterFunctionMapping functions && functions.getRouterFunction() != null) {
                functions
                        .getRouterFunction()
                        .accept(new FunctionPaths(
                                (path, verbs) -> served.add(served("a RouterFunction", verbs, path, parser))));
            }
        }
        ServerEndpoints.declaredIn(context)
                .forEach(path -> served.add(served("a @ServerEndpoint", Set.of(Verb.GET), path, parser)));
        new GuardGaps(table).find(served, log::warn);
        for (RouteDefinition guard : table.before().values()) {
            if (whole && !fits(guard, served) && !mayGuardSomethingElse(guard)) {
                String nearest = served.stream()
                        .min(Comparator.comparingInt(handler -> Spelling.distance(
                                guard.lead().source(), handler.pattern().source())))
                        .map(handler -> " The nearest is " + handler + ".")
                        .orElse("");
                log.warn(guard.mistake(
                        "This guard fits no route, controller, servlet or static file." + nearest,
                        "Correct its pattern or its methods, unless it is there to answer by itself."));
            }
        }
    }

    /** A pattern that only Spring can read may serve any path. */
    private static GuardGaps.Served served(String name, Set<Verb> verbs, String path, PatternParser parser) {
        try {
            return new GuardGaps.Served(path, name, verbs, parser.parse(SpringSyntax.withinSegments(path)));
        } catch (RoutePatternException onlySprings) {
            return new GuardGaps.Served(path, name, verbs, parser.parse("/(:root)"));
        }
    }

    /** A guard in a class with a path of Spring's stands both there and where it is written, and one of them is enough. */
    private boolean fits(RouteDefinition guard, List<GuardGaps.Served> served) {
        String own = guard.lead().source();
        return table.before().values().stream()
                .filter(twin -> twin.target().equals(guard.target())
                        && (twin.lead().source().endsWith(own)
                                || own.endsWith(twin.lead().source())))
                .anyMatch(twin -> served.stream().anyMatch(handler -> handler.mayMeet(twin)));
    }

    private boolean mayGuardSomethingElse(RouteDefinition guard) {
        String start = String.join("/", guard.lead().leadingLiterals());
        ServletContext container = context instanceof WebApplicationContext web ? web.getServletContext() : null;
        return start.isEmpty() || others.mayServeUnlisted(start) || (container != null && mayServe(container, start));
    }

    /** Whether another servlet or a WebSocket may lie under the path. A second dispatcher may have any handler. */
    private boolean mayServe(ServletContext container, String start) {
        Stream<String> servlets = container.getServletRegistrations().values().stream()
                .filter(servlet -> !servlet.getName().equals("dispatcherServlet"))
                .flatMap(servlet -> OtherServletsFilter.isOther(servlet, container)
                        ? servlet.getMappings().stream().filter(mapping -> mapping.length() > 1)
                        : Stream.of("/*"));
        return servlets.anyMatch(mapping -> SpringMappings.mayShare(mapping, start))
                || Stream.of("", "/a").anyMatch(rest -> ServerEndpoints.exist(container, "/" + start + rest));
    }
}
