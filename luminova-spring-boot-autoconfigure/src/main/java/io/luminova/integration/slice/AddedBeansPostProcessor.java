package io.luminova.integration.slice;

import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.Target;
import io.luminova.web.RouteFilter;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Limits the side effects of the classes that {@link WebSlice} has added. The beans of an added configuration are made
 * only when needed, and a class that was added for its guards serves no routes.
 */
public final class AddedBeansPostProcessor implements BeanFactoryPostProcessor, RouteFilter {
    private static final String SERVED = AddedBeansPostProcessor.class.getName() + ".SERVED";

    private static final String EAGER = AddedBeansPostProcessor.class.getName() + ".EAGER";

    private final Set<String> unserved = new HashSet<>();

    /**
     * Marks a definition as added to the slice.
     *
     * @param served whether its routes are served
     * @param eager the beans that must not be lazy, because their annotations show only once they exist
     */
    static void mark(BeanDefinition definition, boolean served, Set<String> eager) {
        definition.setAttribute(EAGER, eager);
        definition.setAttribute(SERVED, served);
    }

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
        for (String name : beans.getBeanDefinitionNames()) {
            BeanDefinition definition = beans.getBeanDefinition(name);
            BeanDefinition source = Objects.requireNonNullElse(definition.getOriginatingBeanDefinition(), definition);
            String factory = source.getFactoryBeanName();
            if (factory != null && beans.containsBeanDefinition(factory)) {
                source = beans.getBeanDefinition(factory);
            }
            if (source.getAttribute(SERVED) instanceof Boolean served) {
                if (factory != null && source.getAttribute(EAGER) instanceof Set<?> eager && !eager.contains(name)) {
                    definition.setLazyInit(true);
                }
                if (!served) {
                    unserved.add(name);
                }
            }
        }
        beans.addBeanPostProcessor(new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                if (bean instanceof RequestMappingHandlerMapping mapping) {
                    mapping.getHandlerMethods().forEach((info, method) -> {
                        if (method.getBean() instanceof String owner && unserved.contains(owner)) {
                            mapping.unregisterMapping(info);
                        }
                    });
                }
                return bean;
            }
        });
    }

    @Override
    public boolean serves(RouteDefinition route) {
        return !(route.target() instanceof Target.OfMethod method && unserved.contains(method.beanName()));
    }
}
