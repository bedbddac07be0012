package io.luminova.validation.setup;

import io.luminova.validation.jdbc.ValidatedObject;
import jakarta.persistence.Embeddable;
import jakarta.validation.Configuration;
import jakarta.validation.Path;
import jakarta.validation.TraversableResolver;
import jakarta.validation.ValidatorFactory;
import java.lang.annotation.ElementType;
import java.util.Objects;
import org.aopalliance.intercept.MethodInterceptor;
import org.hibernate.validator.HibernateValidatorContext;
import org.hibernate.validator.internal.engine.AbstractConfigurationImpl;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.ProxyFactory;

/**
 * Tells {@link ValidatedObject} whose property is validated next, in an application that has JPA. A constraint is not
 * told, but the traversable resolver is asked just before each one, provided that its answers are not cached.
 */
record OwnerTracker(TraversableResolver usual) implements TraversableResolver {
    static void addTo(Configuration<?> configuration) {
        if (configuration instanceof AbstractConfigurationImpl<?> hibernate) {
            hibernate.traversableResolver(new OwnerTracker(Objects.requireNonNullElseGet(
                    hibernate.getTraversableResolver(), hibernate::getDefaultTraversableResolver)));
            hibernate.enableTraversableResolverResultCache(false);
            // A validator that is given another resolver must not find the owner of an earlier validation.
            VerifyingNormalizer.addTo(configuration, type -> {
                if (!type.isAnnotationPresent(Embeddable.class)) {
                    ValidatedObject.reach(null);
                }
            });
        }
    }

    /** The factory for a JPA provider, which makes its validator with a resolver of its own. */
    static ValidatorFactory around(ValidatorFactory factory) {
        return (ValidatorFactory) tracking(factory);
    }

    private static Object tracking(Object target) {
        ProxyFactory proxy = new ProxyFactory(target);
        proxy.addAdvice((MethodInterceptor) call -> {
            Object[] arguments = call.getArguments();
            if (arguments.length == 1 && arguments[0] instanceof TraversableResolver own) {
                arguments[0] = new OwnerTracker(own);
            }
            Object result = call.proceed();
            return result instanceof HibernateValidatorContext context
                    ? tracking(context.enableTraversableResolverResultCache(false))
                    : result;
        });
        return proxy.getProxy();
    }

    @Override
    public boolean isReachable(@Nullable Object owner, Path.Node property, Class<?> root, Path path, ElementType kind) {
        // The properties of an embedded object are columns of the entity around it, which was reached before.
        if (owner == null || owner.getClass() == root || !owner.getClass().isAnnotationPresent(Embeddable.class)) {
            ValidatedObject.reach(owner);
        }
        return usual.isReachable(owner, property, root, path, kind);
    }

    @Override
    public boolean isCascadable(Object owner, Path.Node property, Class<?> root, Path path, ElementType kind) {
        return usual.isCascadable(owner, property, root, path, kind);
    }
}
