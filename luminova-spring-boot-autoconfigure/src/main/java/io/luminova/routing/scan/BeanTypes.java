package io.luminova.routing.scan;

import io.luminova.routing.inspect.RouteAnnotations;
import java.lang.reflect.Proxy;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.framework.autoproxy.AutoProxyUtils;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ClassUtils;

/**
 * Tells the scan at start-up which class each bean of a context was written as, whatever proxies stand in front of it.
 */
final class BeanTypes {
    private BeanTypes() {}

    /** By bean name, as far as Spring knows them. No bean is created to find out. */
    static Map<String, Class<?>> of(ConfigurableListableBeanFactory beans) {
        Map<String, Class<?>> types = new LinkedHashMap<>();
        for (Iterator<String> names = beans.getBeanNamesIterator(); names.hasNext(); ) {
            String name = names.next();
            if (ScopedProxyUtils.isScopedTarget(name)
                    || (beans.containsBeanDefinition(name)
                            && beans.getBeanDefinition(name).isAbstract())) {
                continue;
            }
            try {
                types.put(name, typeOf(beans, definitionName(beans, name)));
                if (beans.isFactoryBean(name)) {
                    String factory = BeanFactory.FACTORY_BEAN_PREFIX + name;
                    Class<?> type = typeOf(beans, factory);
                    if (!RouteAnnotations.declarations(type).isEmpty()) {
                        types.put(factory, type);
                    }
                }
            } catch (BeansException | LinkageError unloadable) {
                // Such a bean cannot be created either, so it serves and guards nothing.
            }
        }
        return types;
    }

    /** The name under which the bean itself is defined, and not its scoped proxy. */
    static String definitionName(ConfigurableListableBeanFactory beans, String name) {
        String target = ScopedProxyUtils.getTargetBeanName(name);
        return beans.containsBeanDefinition(target) ? target : name;
    }

    static Class<?> ofInstance(Object bean) {
        return ClassUtils.getUserClass(AopProxyUtils.ultimateTargetClass(bean));
    }

    private static Class<?> typeOf(ConfigurableListableBeanFactory beans, String name) {
        Object instance = beans.containsSingleton(name) && !beans.isFactoryBean(name) ? beans.getSingleton(name) : null;
        Class<?> type = beans.containsBeanDefinition(name)
                        && beans.getMergedBeanDefinition(name)
                                        .getAttribute(AutoProxyUtils.ORIGINAL_TARGET_CLASS_ATTRIBUTE)
                                instanceof Class<?> proxied
                        && !Proxy.isProxyClass(proxied)
                        && !beans.isFactoryBean(name)
                ? proxied
                : AopUtils.isAopProxy(instance) ? ofInstance(instance) : beans.getType(name, false);
        return type == null ? Object.class : ClassUtils.getUserClass(type);
    }
}
