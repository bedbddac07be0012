package io.luminova.autoconfigure;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.luminova.routing.Routes;
import io.luminova.routing.bind.HandlerInstances;
import io.luminova.routing.scan.RouteRegistry;
import io.luminova.web.DefaultRoutes;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;
import org.springframework.web.util.UriUtils;

/** Builds the route table. */
@AutoConfiguration
@ConditionalOnLuminova
@EnableConfigurationProperties(LuminovaProperties.class)
public final class LuminovaRoutingAutoConfiguration {
    @Bean
    @ConditionalOnMissingBean
    RouteRegistry luminovaRouteRegistry(ConfigurableListableBeanFactory beans, LuminovaProperties properties) {
        Map<String, String> contextHandlers = new LinkedHashMap<>();
        properties.contexts().forEach((name, context) -> contextHandlers.put(name, context.onError()));
        return new RouteRegistry(
                beans,
                new RouteRegistry.Settings(
                        properties.routing().annotations(), properties.routing().placeholders(), contextHandlers));
    }

    @Bean
    @ConditionalOnMissingBean
    HandlerInstances luminovaHandlerInstances(ConfigurableListableBeanFactory beans) {
        return new HandlerInstances(beans);
    }

    @Bean
    @ConditionalOnMissingBean
    Routes luminovaRoutes(RouteRegistry registry, Environment environment) {
        String base = Stream.of("server.servlet.context-path", "spring.mvc.servlet.path")
                .map(property -> StringUtils.trimTrailingCharacter(environment.getProperty(property, ""), '/'))
                .collect(Collectors.joining());
        return new DefaultRoutes(registry::table, UriUtils.encodePath(base, UTF_8));
    }
}
