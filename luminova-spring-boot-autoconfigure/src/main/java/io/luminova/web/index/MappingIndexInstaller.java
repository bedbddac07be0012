package io.luminova.web.index;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aot.AotDetector;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.ReplaceOverride;
import org.springframework.context.aot.AbstractAotProcessor;
import org.springframework.core.SpringProperties;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Has the configuration of Spring MVC create an {@link IndexedHandlerMapping}, or logs why it cannot.
 *
 * <p>It overrides Spring's factory method by method injection. That also reaches {@code @EnableWebMvc} and a subclass of
 * {@code WebMvcConfigurationSupport}. A {@code WebMvcRegistrations} bean would not, and beside one of the application's
 * it would make Boot ignore both.
 */
public final class MappingIndexInstaller implements BeanFactoryPostProcessor, SmartInitializingSingleton {

    /** The name that the {@link IndexedMappingFactory} bean must have. */
    public static final String FACTORY_BEAN = "luminovaIndexedMappingFactory";

    private static final Log log = LogFactory.getLog(MappingIndexInstaller.class);
    private static final String MAPPING_BEAN = "requestMappingHandlerMapping";
    private static final String FACTORY_METHOD = "createRequestMappingHandlerMapping";
    private static final String OFF = "luminova.routing.index-spring-mappings is set, but the index is off: ";

    private @Nullable ConfigurableListableBeanFactory beans;
    private @Nullable String obstacle;

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beanFactory) {
        beans = beanFactory;
        obstacle = install(beanFactory);
    }

    /** Returns what stood in the way, or null. */
    private static @Nullable String install(ConfigurableListableBeanFactory beans) {
        if (!beans.containsBeanDefinition(MAPPING_BEAN)) {
            return "this application context has no bean " + MAPPING_BEAN + ".";
        }
        if (AotDetector.useGeneratedArtifacts() || SpringProperties.getFlag(AbstractAotProcessor.AOT_PROCESSING)) {
            return "Spring's ahead-of-time code cannot inject a method into the configuration of Spring MVC.";
        }
        String owner = beans.getBeanDefinition(MAPPING_BEAN).getFactoryBeanName();
        if (owner == null
                || !(beans.getBeanDefinition(owner) instanceof AbstractBeanDefinition configuration)
                || configuration.getFactoryMethodName() != null) {
            return "the application defines the bean " + MAPPING_BEAN + " itself.";
        }
        Class<?> type = ClassUtils.getUserClass(requireNonNull(beans.getType(owner, false)));
        Method factory = ReflectionUtils.findMethod(type, FACTORY_METHOD);
        if (factory == null || !IndexedMappingFactory.canReplace(factory)) {
            return type.getName() + " creates the mapping itself.";
        }
        if (Modifier.isFinal(type.getModifiers())
                || Stream.of(type.getDeclaredConstructors())
                        .anyMatch(made -> Modifier.isPrivate(made.getModifiers()))) {
            return type.getName() + " is final or has a private constructor, so that Spring cannot extend it.";
        }
        if (configuration.getInstanceSupplier() != null || beans.containsSingleton(owner)) {
            return type.getName() + " comes from a supplier, or is created before bean definitions are final.";
        }
        configuration.getMethodOverrides().addOverride(new ReplaceOverride(FACTORY_METHOD, FACTORY_BEAN));
        return null;
    }

    @Override
    public void afterSingletonsInstantiated() {
        if (obstacle != null) {
            log.warn(OFF + obstacle);
            return;
        }
        Object bean = requireNonNull(beans).getBean(MAPPING_BEAN);
        Object target = AopProxyUtils.getSingletonTarget(bean);
        if (!((target == null ? bean : target) instanceof IndexedHandlerMapping mapping)) {
            log.warn(OFF + "the application supplies its own mapping, a "
                    + ClassUtils.getUserClass(bean).getName() + ".");
        } else if (!mapping.usesPathPatterns() && !mapping.hasStandardMatcher()) {
            log.warn(OFF + "it cannot read the patterns of the application's own PathMatcher.");
        } else {
            log.info("Indexed " + mapping.getHandlerMethods().size() + " of Spring's request mappings");
        }
    }
}
