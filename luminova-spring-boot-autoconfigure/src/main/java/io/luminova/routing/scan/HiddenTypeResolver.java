package io.luminova.routing.scan;

import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.bind.Proxies;
import io.luminova.routing.inspect.RouteAnnotations;
import io.luminova.routing.inspect.SubtypeFinder;
import io.luminova.routing.table.Mistake;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.aot.BeanInstanceSupplier;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractAutowireCapableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionValueResolver;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.util.ClassUtils;

/**
 * Finds the real class of beans that a factory has yet to make. Until then Spring knows only the declared type, which may
 * hide a guard. A bean is created for this only if a class that it could have declares something.
 */
final class HiddenTypeResolver {
    private static final Log log = LogFactory.getLog(HiddenTypeResolver.class);

    private final ConfigurableListableBeanFactory beans;
    private final List<Mistake> mistakes;
    private @Nullable SubtypeFinder subtypes;

    HiddenTypeResolver(ConfigurableListableBeanFactory beans, List<Mistake> mistakes) {
        this.beans = beans;
        this.mistakes = mistakes;
    }

    private SubtypeFinder subtypes() {
        if (subtypes == null) {
            subtypes = new SubtypeFinder(
                    AutoConfigurationPackages.has(beans) ? AutoConfigurationPackages.get(beans) : List.of(),
                    beans.getBeanClassLoader());
        }
        return subtypes;
    }

    /** Puts the real class in place of each declared type that hides something. */
    void reveal(Map<String, Class<?>> types) {
        for (Map.Entry<String, Class<?>> bean : types.entrySet()) {
            String name = BeanTypes.definitionName(beans, bean.getKey());
            Class<?> declared = bean.getValue();
            List<Class<?>> candidates = new ArrayList<>();
            for (Class<?> factory : factories(name, declared)) {
                subtypes().reachable(factory, declared).stream()
                        .filter(candidate -> adds(candidate, declared))
                        .forEach(candidates::add);
            }
            if (candidates.isEmpty()) {
                continue;
            }
            try {
                bean.setValue(realType(name, declared));
            } catch (BeansException e) {
                candidates.stream()
                        .filter(candidate -> !types.containsValue(candidate))
                        .forEach(candidate -> report(bean.getKey(), declared, candidate, e));
            }
        }
    }

    /** The application's classes that decide what the bean will be. There are none once that is known. */
    private List<Class<?>> factories(String name, Class<?> declared) {
        if (Modifier.isFinal(declared.getModifiers())
                || !beans.containsBeanDefinition(name)
                || (beans.containsSingleton(name) && !beans.isFactoryBean(name))
                || !(beans.getMergedBeanDefinition(name) instanceof RootBeanDefinition definition)) {
            return List.of();
        }
        Method method = definition.getResolvedFactoryMethod();
        Supplier<?> supplier = definition.getInstanceSupplier();
        List<@Nullable Class<?>> factories = new ArrayList<>();
        if (method != null) {
            factories.add(method.getDeclaringClass());
        } else if (definition.getFactoryBeanName() != null) {
            factories.add(beans.getType(definition.getFactoryBeanName(), false));
        } else if (definition.getFactoryMethodName() != null && definition.hasBeanClass()) {
            factories.add(definition.getBeanClass());
        } else if (supplier != null && !(supplier instanceof BeanInstanceSupplier)) {
            factories.add(supplier.getClass().getNestHost());
            factories.add(declared);
        }
        if (beans.isFactoryBean(name)) {
            factories.add(beans.getType(BeanFactory.FACTORY_BEAN_PREFIX + name, false));
        }
        List<Class<?>> applications = new ArrayList<>();
        for (Class<?> factory : factories) {
            Class<?> written = factory == null ? null : ClassUtils.getUserClass(factory);
            if (written != null && RouteAnnotations.mayDeclare(written) && !isLuminova(written)) {
                applications.add(written);
            }
        }
        return List.copyOf(applications);
    }

    private static boolean isLuminova(Class<?> factory) {
        return factory.getPackageName().equals("io.luminova.autoconfigure")
                && factory.getProtectionDomain().equals(HiddenTypeResolver.class.getProtectionDomain());
    }

    private static boolean adds(Class<?> candidate, Class<?> declared) {
        try {
            return configures(candidate, declared)
                    || !RouteAnnotations.declarations(declared).containsAll(RouteAnnotations.declarations(candidate));
        } catch (IllegalStateException unreadable) {
            return true;
        }
    }

    private static boolean configures(Class<?> candidate, Class<?> declared) {
        return RouteConfigurer.class.isAssignableFrom(candidate) && !RouteConfigurer.class.isAssignableFrom(declared);
    }

    private Class<?> realType(String name, Class<?> declared) {
        RootBeanDefinition definition = (RootBeanDefinition) beans.getMergedBeanDefinition(name);
        if (definition.isSingleton()) {
            Object bean = beans.getBean(name);
            return standsForAnother(name, bean) ? declared : BeanTypes.ofInstance(bean);
        }
        // No request or session is at hand, so one is made outside of its scope, and thrown away.
        RootBeanDefinition sample = definition.cloneBeanDefinition();
        sample.setScope(BeanDefinition.SCOPE_PROTOTYPE);
        Object bean = new BeanDefinitionValueResolver((AbstractAutowireCapableBeanFactory) beans, name, sample)
                .resolveValueIfNecessary(name, sample);
        if (bean == null || standsForAnother(name, bean)) {
            return declared;
        }
        Class<?> type = BeanTypes.ofInstance(bean);
        if (!beans.isFactoryBean(name)) {
            beans.destroyBean(name, bean);
        }
        return type;
    }

    /** Whether it is only another name or a proxy for a bean whose annotations are read anyway. */
    private boolean standsForAnother(String name, Object bean) {
        Object target = Proxies.singletonBehind(bean);
        return Stream.of(beans.getBeanNamesForType(BeanTypes.ofInstance(bean), false, false))
                .filter(other -> !other.equals(name))
                .map(beans::getSingleton)
                .anyMatch(other -> other != null && Proxies.singletonBehind(other) == target);
    }

    private void report(String name, Class<?> declared, Class<?> candidate, BeansException failure) {
        Mistake mistake = new Mistake(
                "The bean \"" + name + "\"",
                "",
                "It is declared as " + declared.getName() + " and may be a " + candidate.getName()
                        + ", whose routes and guards would be missed. It could not be created to find out: "
                        + failure.getMostSpecificCause().getMessage(),
                "Declare the bean with its real class, as the return type of its @Bean method.");
        if (configures(candidate, declared) || RouteAnnotations.hasGuard(candidate)) {
            mistakes.add(mistake);
        } else {
            log.warn(mistake);
        }
    }
}
