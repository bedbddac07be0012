package io.luminova.routing.scan;

import java.lang.reflect.Proxy;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.framework.autoproxy.AutoProxyUtils;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ClassUtils;

/** The classes that the application's beans were written as, whatever proxies stand in front of them. */
final class BeanTypes {
    private BeanTypes() {}

    /** By bean name. No bean is created to find out. */
    static Map<String, Class<?>> of(ConfigurableListableBeanFactory beans) {
        Map<String, Class<?>> types = new LinkedHashMap<>();
        for (String name : beans.getBeanNamesForType(Object.class, true, false)) {
            if (!ScopedProxyUtils.isScopedTarget(name)) {
                String target = ScopedProxyUtils.getTargetBeanName(name);
                Class<?> type = typeOf(beans, beans.containsBeanDefinition(target) ? target : name);
                if (type != null) {
                    types.put(name, ClassUtils.getUserClass(type));
                }
            }
        }
        return types;
    }

    private static @Nullable Class<?> typeOf(ConfigurableListableBeanFactory beans, String name) {
        try {
            Class<?> type = AutoProxyUtils.determineTargetClass(beans, name);
            Object instance = type != null && Proxy.isProxyClass(type) ? beans.getSingleton(name) : null;
            return AopUtils.isAopProxy(instance) ? AopProxyUtils.ultimateTargetClass(instance) : type;
        } catch (BeansException | LinkageError unloadable) {
            // Such a bean cannot be created either, so it serves and guards nothing.
            return null;
        }
    }
}
