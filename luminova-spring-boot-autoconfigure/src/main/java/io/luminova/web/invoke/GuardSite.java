package io.luminova.web.invoke;

import io.luminova.routing.bind.CaptureBinding;
import io.luminova.routing.pattern.Capture;
import io.luminova.routing.table.GuardUse;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.RouteTable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.core.MethodParameter;
import org.springframework.web.method.HandlerMethod;

/**
 * Describes the handler or context that named guards are used on, so that their parameters can be checked at start-up.
 *
 * @param where its class and method, or its property
 * @param captures by name, whether each is always there
 * @param earlier the guards of contexts that have surely run before
 */
public record GuardSite(String where, Map<String, Boolean> captures, List<GuardUse> earlier) {

    private static final Pattern VARIABLE = Pattern.compile("\\{\\*?([^/{}:]+)[:}]");

    /** A capture without a name goes by that of the handler's parameter which it fills. */
    public static GuardSite of(Endpoint endpoint, RouteTable table) {
        RouteDefinition definition = endpoint.definition();
        List<Capture> all = definition.kind() == RouteDefinition.Kind.ROUTE
                ? endpoint.pattern().captures()
                : List.of();
        Map<String, Boolean> captures = new HashMap<>();
        all.forEach(capture -> captures.put(capture.key(), !capture.optional()));
        HandlerMethod method = endpoint.declaredMethod();
        for (MethodParameter parameter : method == null ? new MethodParameter[0] : method.getMethodParameters()) {
            int index = endpoint.captureFor(parameter);
            if (index != CaptureBinding.MISSING) {
                captures.putIfAbsent(
                        parameter.getParameter().getName(), !all.get(index).optional());
            }
        }
        return new GuardSite(definition.target().describe(), captures, table.contextGuards(definition));
    }

    /** For a mapping of Spring's, with all its patterns. */
    public static GuardSite of(String where, Collection<String> patterns, RouteTable table) {
        Map<String, Boolean> captures = new HashMap<>();
        patterns.stream()
                .flatMap(GuardSite::variables)
                .forEach(name -> captures.put(
                        name, patterns.stream().allMatch(each -> variables(each).anyMatch(name::equals))));
        List<GuardUse> earlier = new ArrayList<>(
                table.contextGuards(patterns.stream().findFirst().orElse("")));
        patterns.forEach(pattern -> earlier.retainAll(table.contextGuards(pattern)));
        return new GuardSite(where, captures, earlier);
    }

    private static Stream<String> variables(String pattern) {
        return VARIABLE.matcher(pattern).results().map(found -> found.group(1));
    }
}
