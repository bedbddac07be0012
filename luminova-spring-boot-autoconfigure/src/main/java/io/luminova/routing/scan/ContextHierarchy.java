package io.luminova.routing.scan;

import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.inspect.GuardAnnotations;
import io.luminova.routing.inspect.RouteAnnotations;
import io.luminova.routing.inspect.SpringClasses;
import io.luminova.routing.table.Mistake;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;

/**
 * Reads the beans of a context and of its ancestors for {@code RouteRegistry}. A guard in any of them holds for all
 * that the context serves.
 */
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
                new HiddenTypeResolver(beans, mistakes).reveal(local);
            }
            Set<Class<?>> nearer = Set.copyOf(types.values());
            for (Map.Entry<String, Class<?>> bean : local.entrySet()) {
                add(
                        bean.getKey(),
                        bean.getValue(),
                        servingThemselves.contains(beans) || nearer.contains(bean.getValue()));
            }
        }
    }

    private void add(String name, Class<?> type, boolean elsewhere) {
        Class<?> nearer = types.putIfAbsent(name, type);
        if (nearer == null) {
            if (elsewhere) {
                servedElsewhere.add(name);
            }
        } else if (!type.isAssignableFrom(nearer) && RouteAnnotations.hasGuard(type)) {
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

    /** Whether an earlier table, built when the beans seemed to have the given classes, is still complete. */
    boolean addsNothingTo(Map<String, Class<?>> early) {
        return pathPrefixes.isEmpty()
                && types.entrySet().stream()
                        .allMatch(bean ->
                                bean.getValue() == early.get(bean.getKey()) || SpringClasses.contains(bean.getValue()));
    }

    List<Mistake> mistakes() {
        return mistakes;
    }

    void scanAnnotations(DeclarationCollector declarations, TargetResolver targets) {
        AnnotationScanner scanner = new AnnotationScanner(declarations, targets, pathPrefixes);
        for (Map.Entry<String, Class<?>> bean : types.entrySet()) {
            int before = declarations.http.size();
            scanner.scan(bean.getKey(), bean.getValue());
            if (servedElsewhere.contains(bean.getKey())) {
                declarations.dropRoutesFrom(before);
            }
        }
    }

    /** Of a class that is a bean in a child context and in its parent, the child's counts. */
    void findNamedGuards(DeclarationCollector declarations) {
        for (Map.Entry<String, Class<?>> bean : types.entrySet()) {
            if (GuardAnnotations.areOn(bean.getValue())
                    && !(servedElsewhere.contains(bean.getKey())
                            && declarations.guardBeans.containsValue(bean.getValue()))) {
                declarations.guardBeans.put(bean.getKey(), bean.getValue());
            }
        }
    }

    /** Unlike Spring's own lookup, this keeps a configurer whose name a child context has used for another. */
    void runConfigurers(DeclarationCollector declarations, TargetResolver targets) {
        Set<Class<?>> nearer = new HashSet<>();
        for (Map.Entry<ConfigurableListableBeanFactory, Map<String, Class<?>>> context : contexts.entrySet()) {
            List<String> revealed = new ArrayList<>();
            for (Map.Entry<String, Class<?>> bean : context.getValue().entrySet()) {
                if (RouteConfigurer.class.isAssignableFrom(bean.getValue())) {
                    revealed.add(bean.getKey());
                }
            }
            int before = declarations.http.size();
            Set<Class<?>> own = new HashSet<>();
            for (RouteConfigurer configurer : local(context.getKey(), RouteConfigurer.class, revealed)) {
                if (!nearer.contains(configurer.getClass())) {
                    configurer.configure(new RecordingRouter(declarations, targets, declarations.outermost()));
                }
                own.add(configurer.getClass());
            }
            nearer.addAll(own);
            if (servingThemselves.contains(context.getKey())) {
                declarations.dropRoutesFrom(before);
            }
        }
    }

    /** The beans of a type in one context alone, in their order. */
    static <T> List<T> local(ConfigurableListableBeanFactory beans, Class<T> type) {
        return local(beans, type, List.of());
    }

    private static <T> List<T> local(ConfigurableListableBeanFactory beans, Class<T> type, List<String> further) {
        Set<String> distinct = new LinkedHashSet<>(List.of(beans.getBeanNamesForType(type)));
        distinct.addAll(further);
        List<String> names = new ArrayList<>(distinct);
        names.removeIf(ScopedProxyUtils::isScopedTarget);
        names.sort(Comparator.comparingInt(((DefaultListableBeanFactory) beans)::getOrder));
        List<T> found = new ArrayList<>();
        for (String name : names) {
            Object bean = beans.getBean(name);
            if (type.isInstance(bean)) {
                found.add(type.cast(bean));
            }
        }
        return found;
    }
}
