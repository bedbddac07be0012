package io.luminova.routing.scan;

import io.luminova.inspect.Annotated;
import io.luminova.inspect.SpringClasses;
import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.table.Mistake;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;

/** The beans of a context and of its ancestors. A guard in any of them holds for all that the context serves. */
final class ContextHierarchy {
    private static final String SPRING_MAPPING = "requestMappingHandlerMapping";

    /** The classes of each context's own beans, nearest context first. */
    private final Map<ConfigurableListableBeanFactory, Map<String, Class<?>>> contexts = new LinkedHashMap<>();

    /** The ancestors whose routes, like their controllers, belong to a dispatcher of their own. */
    private final Set<BeanFactory> servingThemselves = new HashSet<>();

    private final Map<String, Class<?>> types = new LinkedHashMap<>();
    private final Set<String> servedElsewhere = new HashSet<>();
    private final Map<String, Predicate<Class<?>>> pathPrefixes;
    private final List<Mistake> mistakes = new ArrayList<>();

    /** Beans whose declared type hides something may be created only when no other bean is half made. */
    ContextHierarchy(ConfigurableListableBeanFactory own, boolean mayCreateBeans) {
        this.pathPrefixes = mayCreateBeans ? PathPrefixes.of(own) : Map.of();
        boolean mapped = false;
        for (BeanFactory next = own;
                next instanceof ConfigurableListableBeanFactory beans;
                next = beans.getParentBeanFactory()) {

            if (mapped && beans.containsLocalBean(SPRING_MAPPING)) {
                servingThemselves.add(beans);
            }
            mapped |= beans.containsLocalBean(SPRING_MAPPING);
            Map<String, Class<?>> local = BeanTypes.of(beans);
            contexts.put(beans, local);
            if (mayCreateBeans) {
                new HiddenTypes(beans, mistakes::add).reveal(local);
            }
            Set<Class<?>> nearer = Set.copyOf(types.values());
            local.forEach((name, type) -> add(name, type, servingThemselves.contains(beans) || nearer.contains(type)));
        }
    }

    private void add(String name, Class<?> type, boolean elsewhere) {
        Class<?> nearer = types.putIfAbsent(name, type);
        if (nearer == null) {
            if (elsewhere) {
                servedElsewhere.add(name);
            }
        } else if (!type.isAssignableFrom(nearer) && Annotated.hasGuard(type)) {
            mistakes.add(new Mistake(
                    type.getName(),
                    "",
                    "Its guards would not run: its bean \"" + name + "\" is hidden by a " + nearer.getName()
                            + " of the same name in a child context.",
                    "Rename one of the two beans."));
        }
    }

    /** The class of each bean, by name. */
    Map<String, Class<?>> types() {
        return types;
    }

    /** Whether a table that was built when the beans seemed to have the given classes is whole. */
    boolean addsNothingTo(Map<String, Class<?>> early) {
        return pathPrefixes.isEmpty()
                && types.entrySet().stream()
                        .allMatch(bean ->
                                bean.getValue() == early.get(bean.getKey()) || SpringClasses.contains(bean.getValue()));
    }

    List<Mistake> mistakes() {
        return mistakes;
    }

    void scanAnnotations(Declarations declarations, Targets targets) {
        AnnotationScanner scanner = new AnnotationScanner(declarations, targets, pathPrefixes);
        types.forEach(
                (name, type) -> declarations.collect(!servedElsewhere.contains(name), () -> scanner.scan(name, type)));
    }

    /** Unlike Spring's own lookup, this keeps a configurer whose name a child context has used for another. */
    void runConfigurers(Declarations declarations, Targets targets) {
        Set<Class<?>> nearer = new HashSet<>();
        contexts.forEach((beans, classes) -> {
            Stream<String> revealed = classes.entrySet().stream()
                    .filter(bean -> RouteConfigurer.class.isAssignableFrom(bean.getValue()))
                    .map(Map.Entry::getKey);
            List<RouteConfigurer> local = local(beans, RouteConfigurer.class, revealed);
            for (RouteConfigurer configurer : local) {
                if (!nearer.contains(configurer.getClass())) {
                    declarations.collect(
                            !servingThemselves.contains(beans),
                            () -> configurer.configure(
                                    new RecordingRouter(declarations, targets, declarations.outermost())));
                }
            }
            local.forEach(configurer -> nearer.add(configurer.getClass()));
        });
    }

    /** The beans of a type in one context alone, in their order. */
    static <T> List<T> local(ConfigurableListableBeanFactory beans, Class<T> type) {
        return local(beans, type, Stream.empty());
    }

    private static <T> List<T> local(ConfigurableListableBeanFactory beans, Class<T> type, Stream<String> further) {
        return Stream.concat(Stream.of(beans.getBeanNamesForType(type)), further)
                .distinct()
                .filter(name -> !ScopedProxyUtils.isScopedTarget(name))
                .sorted(Comparator.comparingInt(((DefaultListableBeanFactory) beans)::getOrder))
                .map(beans::getBean)
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }
}
