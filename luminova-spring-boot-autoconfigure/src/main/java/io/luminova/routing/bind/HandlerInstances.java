package io.luminova.routing.bind;

import io.luminova.routing.table.Target;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/** Provides the objects that handler methods are called on. */
public final class HandlerInstances implements DisposableBean {
    private final ConfigurableListableBeanFactory beans;
    private final Map<Class<?>, Object> created = new ConcurrentHashMap<>();

    public HandlerInstances(ConfigurableListableBeanFactory beans) {
        this.beans = beans;
    }

    /** The bean, in its scope. A type that is no bean is created once, with injection; a static method needs none. */
    public Object instance(Target.OfMethod target) {
        if (target.beanName() != null) {
            return beans.getBean(target.beanName());
        }
        return Modifier.isStatic(target.method().getModifiers())
                ? target.type()
                : created.computeIfAbsent(target.type(), beans::createBean);
    }

    /**
     * The method to call on an instance of the given class, which may be a proxy.
     *
     * @throws IllegalStateException if the proxy does not offer the method
     */
    public static Method invocable(Target.OfMethod target, Class<?> instanceType) {
        Method method = target.method();
        return Modifier.isStatic(method.getModifiers()) ? method : AopUtils.selectInvocableMethod(method, instanceType);
    }

    @Override
    public void destroy() {
        created.values().forEach(beans::destroyBean);
    }
}
