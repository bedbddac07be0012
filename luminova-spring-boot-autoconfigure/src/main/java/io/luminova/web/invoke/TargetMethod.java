package io.luminova.web.invoke;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.bind.HandlerInstances;
import io.luminova.routing.table.Target;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.MessageSource;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.method.HandlerMethod;

/** A handler method, as Spring's adapter takes it. */
final class TargetMethod {
    private final Target.OfMethod target;
    private final ConfigurableListableBeanFactory beans;
    private final MessageSource messages;
    private final HandlerInstances instances;
    private final HandlerMethod declared;
    private final boolean singleton;
    private final boolean returnsBody;
    private volatile @Nullable HandlerMethod resolved;

    /** Fails with an IllegalStateException if a proxy hides the method, and a BeansException if its class cannot be created. */
    TargetMethod(
            Target.OfMethod target,
            ConfigurableListableBeanFactory beans,
            MessageSource messages,
            HandlerInstances instances) {
        this.target = target;
        this.beans = beans;
        this.messages = messages;
        this.instances = instances;
        String beanName = target.beanName();
        this.singleton = beanName == null || beans.isSingleton(beanName);
        this.declared = create(
                beanName == null ? instances.instance(target).getClass() : requireNonNull(beans.getType(beanName)));
        this.returnsBody = !AnnotatedElementUtils.hasAnnotation(target.type(), Controller.class)
                || AnnotatedElementUtils.hasAnnotation(target.type(), ResponseBody.class)
                || AnnotatedElementUtils.hasAnnotation(target.method(), ResponseBody.class);
    }

    private HandlerMethod create(Class<?> instanceType) {
        Method method = HandlerInstances.invocable(target, instanceType);
        String beanName = target.beanName();
        HandlerMethod handler = beanName == null
                ? new HandlerMethod(instances.instance(target), method)
                : new HandlerMethod(beanName, beans, messages, method);
        // Without the flags, the adapter silently skips the constraints on parameters.
        return handler.createWithValidateFlags();
    }

    /** For looking at. Its bean may be only a name. */
    HandlerMethod declared() {
        return declared;
    }

    boolean returnsBody() {
        return returnsBody;
    }

    /** With the bean of the current scope. A variant that it has to make is first shown to the listener. */
    HandlerMethod resolve(Consumer<HandlerMethod> onVariant) {
        HandlerMethod known = resolved;
        if (known != null) {
            return singleton ? known : known.createWithResolvedBean();
        }
        HandlerMethod template = declared;
        HandlerMethod ready = template.createWithResolvedBean();
        if (Proxy.isProxyClass(ready.getBean().getClass()) && !Proxy.isProxyClass(declared.getBeanType())) {
            // A lazy or scoped bean has turned out to be an interface proxy.
            template = create(ready.getBean().getClass());
            onVariant.accept(template);
            ready = template.createWithResolvedBean();
        }
        resolved = singleton ? ready : template;
        return ready;
    }
}
