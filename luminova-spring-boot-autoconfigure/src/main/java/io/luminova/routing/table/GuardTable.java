package io.luminova.routing.table;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;

/**
 * The named guards of an application. Routes and contexts hold their uses in {@link RouteDefinition#guards}.
 *
 * @param declared the application's own, by name
 * @param mapped the methods with a mapping of Spring's that use some
 */
public record GuardTable(Map<String, Target.OfMethod> declared, Map<Target.OfMethod, List<GuardUse>> mapped) {

    public static final String THROTTLE = "throttle";

    static final GuardTable EMPTY = new GuardTable(Map.of(), Map.of());

    public boolean isEmpty() {
        return declared.isEmpty() && mapped.isEmpty();
    }

    /** Whether it means the built-in throttle. */
    public boolean isThrottle(GuardUse use) {
        return use.name().equals(THROTTLE) && !declared.containsKey(THROTTLE);
    }

    /** Those of a method with a mapping of Spring's, in a bean of this class. */
    public List<GuardUse> usesOf(Class<?> type, Method method) {
        return mapped.entrySet().stream()
                .filter(handler -> handler.getKey().type() == type
                        && handler.getKey().method().equals(method))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(List.of());
    }
}
