package io.luminova.web.invoke;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.bind.HandlerInstances;
import io.luminova.routing.bind.Proxies;
import io.luminova.routing.table.Target;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.MessageSource;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.method.HandlerMethod;

/**
 * Makes the {@code HandlerMethod} with which Spring's adapter calls an endpoint's method, on the right bean or proxy.
 */
final class TargetMethod {
    private final Target.OfMethod target;
    private final MessageSource messages;
    private final HandlerInstances instances;
    private final HandlerMethod declared;
    private final boolean singleton;
    private final boolean returnsBody;

    /**
     * The handler method that was made last. It is reused if it is {@code lasting}, and else copied for the next bean.
     */
    private volatile @Nullable BoundMethod latest;

    private volatile @Nullable HandlerMethod lasting;

    /** Fails with an IllegalStateException if a proxy hides the method, and a BeansException if its class cannot be created. */
    TargetMethod(
            Target.OfMethod target,
            ConfigurableListableBeanFactory beans,
            MessageSource messages,
            HandlerInstances instances) {
        this.target = target;
        this.messages = messages;
        this.instances = instances;
        String beanName = target.beanName();
        this.singleton = beanName == null || beans.isSingleton(beanName);
        Object existing = beanName == null ? instances.instance(target) : existing(beans, beanName);
        this.declared = existing != null
                ? new BoundMethod(HandlerInstances.receiver(target, existing), messages)
                : new HandlerMethod(requireNonNull(beanName), beans, messages, target.method());
        this.returnsBody = !AnnotatedElementUtils.hasAnnotation(target.type(), Controller.class)
                || AnnotatedElementUtils.hasAnnotation(target.type(), ResponseBody.class)
                || AnnotatedElementUtils.hasAnnotation(target.method(), ResponseBody.class);
    }

    /** The bean, or null if reaching the object behind its proxies would create a lazy or scoped one. */
    private static @Nullable Object existing(ConfigurableListableBeanFactory beans, String name) {
        if (beans.getType(name) == null) {
            // Its factory does not tell its type, which Spring needs unless it is given the bean.
            return beans.getBean(name);
        }
        Object bean = beans.getSingleton(name);
        return bean == null || bean instanceof FactoryBean || AopUtils.isAopProxy(Proxies.singletonBehind(bean))
                ? null
                : bean;
    }

    /** Describes the method and its parameters. Its bean may be only a name, and its constraints are not read. */
    HandlerMethod declared() {
        return declared;
    }

    boolean returnsBody() {
        return returnsBody;
    }

    /** The method on the bean of the current scope. The listener is told when that bean is of another class than the last. */
    HandlerMethod resolve(Consumer<HandlerMethod> onVariant) {
        HandlerMethod known = lasting;
        if (known != null) {
            return known;
        }
        Object bean = instances.instance(target);
        HandlerInstances.Receiver receiver = HandlerInstances.receiver(target, bean);
        BoundMethod pattern = latest;
        if (pattern == null
                || pattern.getBean().getClass() != receiver.instance().getClass()) {
            // Unless the constraints on parameters are read here, the adapter silently skips them.
            pattern = new BoundMethod(new BoundMethod(receiver, messages), receiver.instance(), true);
            onVariant.accept(pattern);
            latest = pattern;
        }
        HandlerMethod ready = new BoundMethod(pattern, receiver.instance(), false);
        if (singleton && Proxies.singletonBehind(bean) == Proxies.singletonBehind(receiver.instance())) {
            lasting = ready;
        }
        return ready;
    }

    /** Reaches Spring's protected constructors, which take a bean instance. */
    private static final class BoundMethod extends HandlerMethod {
        BoundMethod(HandlerInstances.Receiver receiver, MessageSource messages) {
            super(receiver.instance(), receiver.method(), messages);
        }

        BoundMethod(HandlerMethod pattern, Object instance, boolean readConstraints) {
            super(pattern, instance, readConstraints);
        }
    }
}
