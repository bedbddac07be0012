package io.luminova.routing.bind;

import io.luminova.routing.table.Target;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.MethodIntrospector;

/** Provides the object that the method of a route, a guard or a command is called on. */
public final class HandlerInstances implements DisposableBean {
    private final ConfigurableListableBeanFactory beans;
    private final Map<Class<?>, Object> created = new ConcurrentHashMap<>();

    public HandlerInstances(ConfigurableListableBeanFactory beans) {
        this.beans = beans;
    }

    /** An object, and the method to call on it. */
    public record Receiver(Object instance, Method method) {}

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
     * Where a call must go to reach the given {@link #instance}, which may be a proxy.
     *
     * @throws IllegalStateException if the proxy has advice for the method that it cannot apply
     */
    public static Receiver receiver(Target.OfMethod target, Object instance) {
        Method method = target.method();
        Object receiver = Proxies.receiver(instance, method);
        return new Receiver(
                receiver,
                Modifier.isStatic(method.getModifiers())
                        ? method
                        : MethodIntrospector.selectInvocableMethod(method, receiver.getClass()));
    }

    @Override
    public void destroy() {
        created.values().forEach(beans::destroyBean);
    }
}
