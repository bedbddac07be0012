package io.luminova.autoconfigure;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.inspect.RouteAnnotations;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.ConfigurationCondition;
import org.springframework.context.annotation.Import;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.web.servlet.config.annotation.DelegatingWebMvcConfiguration;

/**
 * Sets Spring MVC up for a test that has {@code @AutoConfigureMockMvc} and a few classes with routes, but no
 * auto-configuration. The dispatcher would fall back to defaults of its own, which are no beans and know no route.
 */
@AutoConfiguration(
        after = WebMvcAutoConfiguration.class,
        before = {LuminovaWebAutoConfiguration.class, LuminovaPageCacheAutoConfiguration.class})
@ConditionalOnLuminova
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@Conditional(LuminovaMockMvcAutoConfiguration.OnRoutes.class)
@Import(DelegatingWebMvcConfiguration.class)
public final class LuminovaMockMvcAutoConfiguration {
    /** A test that declares nothing keeps the dispatcher's defaults. */
    static final class OnRoutes implements ConfigurationCondition {
        @Override
        public ConfigurationPhase getConfigurationPhase() {
            return ConfigurationPhase.REGISTER_BEAN;
        }

        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            ConfigurableListableBeanFactory beans = requireNonNull(context.getBeanFactory());
            return !beans.containsBean("requestMappingHandlerMapping")
                    && Stream.of(beans.getBeanDefinitionNames())
                            .flatMap(name -> Stream.ofNullable(beans.getType(name, false)))
                            .anyMatch(type -> RouteConfigurer.class.isAssignableFrom(type)
                                    || !RouteAnnotations.declarations(type).isEmpty());
        }
    }
}
