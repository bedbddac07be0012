package io.luminova.routing.bind;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.aopalliance.aop.Advice;
import org.springframework.aop.Advisor;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.interceptor.ExposeInvocationInterceptor;
import org.springframework.aop.scope.ScopedProxyFactoryBean;
import org.springframework.aop.support.AopUtils;
import org.springframework.util.ClassUtils;

/**
 * Finds the object and the advice behind Spring's AOP proxies, so that a handler method is called in the right way. One
 * object may have several proxies.
 */
public final class Proxies {
    private Proxies() {}

    /** The object behind all proxies whose target is fixed. */
    public static Object singletonBehind(Object bean) {
        Object target = AopProxyUtils.getSingletonTarget(bean);
        return target == null ? bean : singletonBehind(target);
    }

    /**
     * The outermost object on which a call of the method reaches the bean. A proxy passes on no call of a final or
     * private method, which would run on the proxy's own empty fields, and an interface proxy lacks all other methods.
     *
     * @throws IllegalStateException if going around a proxy would skip advice that is meant for the method
     */
    static Object receiver(Object bean, Method method) {
        if (!AopUtils.isAopProxy(bean)
                || Modifier.isStatic(method.getModifiers())
                || passesOn(bean.getClass(), method)) {
            return bean;
        }
        if (!(bean instanceof Advised proxy) || !ownAdvice(proxy, method).isEmpty()) {
            throw new IllegalStateException(
                    "the proxy of its bean has advice for it, such as security or a transaction,"
                            + " and cannot apply it to a method that is final, private or in none of the proxy's interfaces.");
        }
        return receiver(targetOf(proxy), method);
    }

    /** All advice that a call of the method passes through. */
    public static List<Advice> advice(Object bean, Method method) {
        if (!(bean instanceof Advised proxy)) {
            return List.of();
        }
        List<Advice> advice = new ArrayList<>(ownAdvice(proxy, method));
        advice.addAll(advice(targetOf(proxy), method));
        return advice;
    }

    private static boolean passesOn(Class<?> proxy, Method method) {
        if (Proxy.isProxyClass(proxy)) {
            return ClassUtils.hasMethod(proxy, method.getName(), method.getParameterTypes());
        }
        int modifiers = method.getModifiers();
        Class<?> owner = method.getDeclaringClass();
        return !Modifier.isFinal(modifiers)
                && !Modifier.isPrivate(modifiers)
                && (Modifier.isPublic(modifiers)
                        || Modifier.isProtected(modifiers)
                        || (owner.getClassLoader() == proxy.getClassLoader()
                                && owner.getPackageName().equals(proxy.getPackageName())));
    }

    private static List<Advice> ownAdvice(Advised proxy, Method method) {
        Class<?> type = Objects.requireNonNullElse(proxy.getTargetClass(), method.getDeclaringClass());
        return Stream.of(proxy.getAdvisors())
                .filter(advisor -> advisor instanceof PointcutAdvisor pointed
                        && !(advisor.getAdvice() instanceof ExposeInvocationInterceptor)
                        // The proxy of a @RefreshScope bean has its own factory as advice, which only finds the target.
                        && !(advisor.getAdvice() instanceof ScopedProxyFactoryBean)
                        && pointed.getPointcut().getClassFilter().matches(type)
                        && pointed.getPointcut().getMethodMatcher().matches(method, type))
                .map(Advisor::getAdvice)
                .toList();
    }

    private static Object targetOf(Advised proxy) {
        try {
            return requireNonNull(proxy.getTargetSource().getTarget(), "its proxy has no target");
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new IllegalStateException("the target of its proxy could not be obtained", e);
        }
    }
}
