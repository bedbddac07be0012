package io.luminova.routing.bind;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.core.MethodParameter;
import org.springframework.util.function.SingletonSupplier;

/** Finds the bean for a parameter of a route, a guard or a command, by the rules of constructor injection. */
public final class BeanArguments {
    private final ConfigurableListableBeanFactory beans;

    public BeanArguments(ConfigurableListableBeanFactory beans) {
        this.beans = beans;
    }

    /**
     * The source of a parameter's bean, or null if its type is not that of a bean. An interface always counts, since
     * nothing could bind one from a request.
     *
     * @throws NoUniqueBeanDefinitionException if several beans fit and nothing chooses between them
     */
    public @Nullable Supplier<Object> supplier(MethodParameter parameter) {
        Class<?> type = parameter.getParameterType();
        if (type == Object.class) {
            return null;
        }
        String[] names = BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, type, true, false);
        if (names.length == 0 && !type.isInterface()) {
            return null;
        }
        Supplier<Object> lookup = lookup(parameter);
        List<String> candidates = Stream.of(names)
                .filter(name -> !ScopedProxyUtils.isScopedTarget(name))
                .toList();
        if (names.length == 0 || !candidates.stream().allMatch(beans::isSingleton)) {
            return lookup;
        }
        SingletonSupplier<Object> singleton = SingletonSupplier.of(lookup);
        if (candidates.size() > 1) {
            singleton.obtain();
        }
        return singleton::obtain;
    }

    /** Whether the application has a bean of the type. */
    public boolean exists(Class<?> type) {
        return BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, type, true, false).length > 0;
    }

    /** Asks Spring anew at each call, for whatever it would give to such a parameter of a constructor. */
    public Supplier<Object> lookup(MethodParameter parameter) {
        return () -> requireNonNull(beans.resolveDependency(new DependencyDescriptor(parameter, true), null));
    }
}
