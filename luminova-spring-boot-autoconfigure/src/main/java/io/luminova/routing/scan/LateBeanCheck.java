package io.luminova.routing.scan;

import io.luminova.routing.inspect.RouteAnnotations;
import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.RouteMistakesException;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/**
 * Fails a bean that declares something after the table was built, such as one that is registered late, since its guards
 * would never run. {@code RouteRegistry} applies it to new beans.
 */
final class LateBeanCheck implements BeanPostProcessor {
    private static final Log log = LogFactory.getLog(LateBeanCheck.class);

    private final ConfigurableListableBeanFactory beans;
    private final Map<String, Class<?>> scanned;
    private final Set<Class<?>> passed = ConcurrentHashMap.newKeySet();

    LateBeanCheck(ConfigurableListableBeanFactory beans, Map<String, Class<?>> scanned) {
        this.beans = beans;
        this.scanned = scanned;
        this.passed.addAll(scanned.values());
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        Class<?> type = BeanTypes.ofInstance(bean);
        if (passed.contains(type) || !beans.containsBeanDefinition(name)) {
            return bean;
        }
        String known = ScopedProxyUtils.isScopedTarget(name) ? ScopedProxyUtils.getOriginalBeanName(name) : name;
        if (!RouteAnnotations.declarations(scanned.getOrDefault(known, Object.class))
                .containsAll(RouteAnnotations.declarations(type))) {
            Mistake mistake = new Mistake(
                    type.getName(),
                    "",
                    "Its routes and guards are not in force: the bean \"" + known
                            + "\" was not known to have this class when the application started.",
                    "Define the bean before the start, and declare it with its real class.");
            if (RouteAnnotations.hasGuard(type)) {
                throw new RouteMistakesException(Set.of(mistake));
            }
            log.warn(mistake);
        }
        passed.add(type);
        return bean;
    }
}
