package io.luminova.routing.scan;

import io.luminova.routing.inspect.GuardAnnotations;
import io.luminova.routing.inspect.RouteAnnotations;
import io.luminova.routing.table.GuardTable;
import io.luminova.routing.table.GuardUse;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.Target;
import io.luminova.text.Spelling;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * Collects the named guards of beans, works out which of them each handler has, and reports unknown names and a
 * {@code @Guarded} that nothing would run. The annotations count also where those of routes are switched off, since
 * Spring would still serve its own mappings.
 */
final class GuardCompiler {

    private static final Pattern NAME = Pattern.compile("[A-Za-z][\\w-]*");

    private final DeclarationCollector declarations;
    private final Map<String, Target.OfMethod> declared = new TreeMap<>();
    private final Map<Class<?>, Annotated> annotated = new HashMap<>();

    private record Annotated(List<List<String>> onClass, Map<Method, List<List<String>>> onMethods) {
        static Annotated of(Class<?> type) {
            return GuardAnnotations.areOn(type)
                    ? new Annotated(GuardAnnotations.onClass(type), GuardAnnotations.onMethods(type))
                    : new Annotated(List.of(), Map.of());
        }
    }

    GuardCompiler(DeclarationCollector declarations) {
        this.declarations = declarations;
        declarations.guardBeans.forEach((bean, type) -> GuardAnnotations.guards(type)
                .forEach((method, name) -> declare(name, new Target.OfMethod(bean, type, method))));
    }

    private void declare(String name, Target.OfMethod guard) {
        Target.OfMethod other = declared.putIfAbsent(name, guard);
        if (!NAME.matcher(name).matches()) {
            declarations.mistake(
                    guard.describe(),
                    name,
                    "A guard cannot have this name.",
                    "Start with a letter, and use letters, digits, - and _.");
        } else if (other != null) {
            declarations.mistake(
                    guard.describe(),
                    name,
                    "The guard " + other.describe() + " of the bean \"" + other.beanName() + "\" has this name too.",
                    "Give each guard a name of its own.");
        }
    }

    List<GuardUse> of(HttpDeclaration declaration, Target target) {
        List<List<String>> lists = written(declaration, target);
        return lists.isEmpty() ? List.of() : checked(target.describe(), lists);
    }

    /**
     * The lists of guards that are written for a route, outermost first: its groups', its class's, its own and its
     * method's. A context has one list.
     */
    List<List<String>> written(HttpDeclaration declaration, Target target) {
        return declaration.kind == RouteDefinition.Kind.ROUTE
                ? written(target, declaration.enclosing.guards(), declaration.guards)
                : declaration.guards;
    }

    private List<List<String>> written(Target target, List<List<String>> ofGroups, List<List<String>> own) {
        List<List<String>> lists = new ArrayList<>(ofGroups);
        // The classes of beans have been searched already.
        if (target instanceof Target.OfMethod method
                && (method.beanName() == null || declarations.guardBeans.containsValue(method.type()))) {
            Annotated found = annotated(method.type());
            lists.addAll(found.onClass());
            lists.addAll(own);
            lists.addAll(found.onMethods().getOrDefault(method.method(), List.of()));
        } else {
            lists.addAll(own);
        }
        return lists;
    }

    private Annotated annotated(Class<?> type) {
        return annotated.computeIfAbsent(type, Annotated::of);
    }

    /** A use that two lists share runs once, at its first place. */
    private List<GuardUse> checked(String where, List<List<String>> lists) {
        Set<GuardUse> all = new LinkedHashSet<>();
        for (List<String> list : lists) {
            if (list.isEmpty()) {
                declarations.mistake(where, "", "Its list of guards is empty.", "Name a guard, or remove the list.");
            }
            Set<GuardUse> seen = new HashSet<>();
            for (String written : list) {
                GuardUse use = GuardUse.parse(declarations.resolve(written));
                if (!seen.add(use)) {
                    declarations.mistake(where, written, "This guard is named twice.", "Name it once.");
                } else if (declared.containsKey(use.name()) || use.name().equals(GuardTable.THROTTLE)) {
                    all.add(use);
                } else {
                    reportUnknown(where, use);
                }
            }
        }
        return List.copyOf(all);
    }

    private void reportUnknown(String where, GuardUse use) {
        Set<String> known = new TreeSet<>(declared.keySet());
        known.add(GuardTable.THROTTLE);
        declarations.mistake(
                where,
                use.toString(),
                "There is no guard named \"" + use.name() + "\".",
                (Spelling.suggestion(use.name(), known) + " Declare it with @Guard on a bean, or use one of: "
                                + String.join(", ", known) + "."
                                + (where.startsWith("luminova.")
                                        ? " A guard with several arguments needs quotes and a list item of its own."
                                        : ""))
                        .strip());
    }

    /** Call it once every route is declared. */
    GuardTable compile() {
        Map<Target.OfMethod, List<GuardUse>> mapped = new LinkedHashMap<>();
        declarations.guardBeans.forEach((bean, type) -> {
            Set<Method> mappings = GuardAnnotations.mappings(type);
            for (Method method : mappings) {
                Target.OfMethod target = new Target.OfMethod(bean, type, method);
                List<GuardUse> uses = checked(target.describe(), written(target, List.of(), List.of()));
                if (!uses.isEmpty()) {
                    mapped.put(target, uses);
                }
            }
            checkPlaces(type, mappings);
        });
        for (EnclosingGroup group : declarations.guardedGroups) {
            if (declarations.routes.stream().noneMatch(route -> route.enclosing.isWithin(group))) {
                declarations.mistake(
                        "A group of the router",
                        group.place("/"),
                        "It is guarded by " + group.guards() + ", and declares no route, so those would never run.",
                        "Declare its routes inside it. To guard a path, use middleware or luminova.contexts.<name>.guards.");
            }
        }
        return new GuardTable(Collections.unmodifiableMap(declared), Collections.unmodifiableMap(mapped));
    }

    private void checkPlaces(Class<?> type, Set<Method> mappings) {
        Set<Method> handlers = new HashSet<>(mappings);
        Set<Method> commands = new HashSet<>();
        RouteAnnotations.routes(type)
                .forEach((method, routes) -> routes.forEach(route -> {
                    if (HttpAnnotationScanner.kindOf(route) == RouteDefinition.Kind.ROUTE && !route.isCommandGuard()) {
                        (route.isForHttp() ? handlers : commands).add(method);
                    }
                }));
        for (HttpDeclaration route : declarations.routes) {
            if (route.target instanceof Target.OfMethod target && target.type() == type) {
                handlers.add(target.method());
            }
        }
        Annotated found = annotated(type);
        if (handlers.isEmpty() && !found.onClass().isEmpty()) {
            refuse(type.getName(), "the class has no route, and is no controller with a mapping");
        }
        for (Method method : found.onMethods().keySet()) {
            if (!handlers.contains(method)) {
                refuse(
                        type.getName() + "#" + method.getName(),
                        commands.contains(method)
                                ? "the method is a command"
                                : "the method is no route, and no mapping of a controller");
            }
        }
    }

    private void refuse(String where, String reason) {
        declarations.mistake(
                where,
                "",
                "@Guarded would never run here: " + reason + ".",
                "Move it to the handlers that it is meant for.");
    }
}
