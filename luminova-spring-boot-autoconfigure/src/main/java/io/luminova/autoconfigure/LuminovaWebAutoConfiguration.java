package io.luminova.autoconfigure;

import io.luminova.routing.TrailingSlash;
import io.luminova.routing.bind.HandlerInstances;
import io.luminova.routing.scan.RouteRegistry;
import io.luminova.validation.web.HandlerMethodSource;
import io.luminova.web.LuminovaHandlerMapping;
import io.luminova.web.cache.PageCaching;
import io.luminova.web.error.ScopedExceptionResolvers;
import io.luminova.web.invoke.Endpoint;
import java.util.Objects;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;

/** Serves the route table through Spring MVC. */
@AutoConfiguration(after = {LuminovaRoutingAutoConfiguration.class, WebMvcAutoConfiguration.class})
@ConditionalOnLuminova
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnBean(name = {"requestMappingHandlerMapping", "requestMappingHandlerAdapter"})
public final class LuminovaWebAutoConfiguration {
    @Bean
    @ConditionalOnMissingBean
    LuminovaHandlerMapping luminovaHandlerMapping(
            ConfigurableApplicationContext context,
            HandlerInstances instances,
            LuminovaProperties properties,
            PageCaching caching) {
        // Spring Security's rule for /admin does not cover /admin/, so a route must not answer there.
        TrailingSlash usual =
                context.containsBean("springSecurityFilterChain") ? TrailingSlash.REDIRECT : TrailingSlash.MATCH;
        return new LuminovaHandlerMapping(
                context,
                instances,
                Objects.requireNonNullElse(properties.routing().trailingSlash(), usual),
                caching);
    }

    @Bean
    @ConditionalOnMissingBean
    ScopedExceptionResolvers luminovaExceptionResolvers(LuminovaHandlerMapping mapping) {
        return new ScopedExceptionResolvers(mapping::errorScopes);
    }

    @Bean
    HandlerMethodSource luminovaHandlerMethods(RouteRegistry registry, LuminovaHandlerMapping mapping) {
        return () -> {
            registry.afterSingletonsInstantiated();
            return mapping.endpoints().stream()
                    .map(Endpoint::declaredMethod)
                    .filter(Objects::nonNull)
                    .distinct()
                    .toList();
        };
    }
}
