package io.luminova.autoconfigure;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.luminova.integration.thymeleaf.RoutesDialect;
import io.luminova.routing.Routes;
import io.luminova.routing.bind.HandlerInstances;
import io.luminova.routing.scan.RouteConsumer;
import io.luminova.routing.scan.RouteRegistry;
import io.luminova.routing.table.Mistake;
import io.luminova.web.DefaultRoutes;
import io.luminova.web.LuminovaHandlerMapping;
import io.luminova.web.invoke.ServletPathViews;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.autoconfigure.condition.SearchStrategy;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.util.UriUtils;

/**
 * Sets up the beans that build the route table at start-up, and the {@code Routes} bean, with or without a web server.
 */
@AutoConfiguration
@ConditionalOnLuminova
@EnableConfigurationProperties(LuminovaProperties.class)
public final class LuminovaRoutingAutoConfiguration {
    @Bean
    @ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
    static RouteRegistry luminovaRouteRegistry(ConfigurableListableBeanFactory beans, ApplicationContext application) {
        LuminovaProperties properties = LuminovaProperties.of(application);
        Map<String, String> contextHandlers = new LinkedHashMap<>();
        Map<String, List<String>> contextGuards = new LinkedHashMap<>();
        for (Map.Entry<String, LuminovaProperties.Context> context :
                properties.contexts().entrySet()) {
            String onError = context.getValue().onError();
            if (onError != null) {
                contextHandlers.put(context.getKey(), onError);
            }
            if (!context.getValue().guards().isEmpty()) {
                contextGuards.put(context.getKey(), context.getValue().guards());
            }
        }
        return new RouteRegistry(
                beans,
                new RouteRegistry.Settings(
                        properties.routing().annotations(),
                        properties.routing().placeholders(),
                        contextHandlers,
                        contextGuards));
    }

    @Bean
    static SmartInitializingSingleton luminovaUnreadPropertiesCheck(ApplicationContext context) {
        return () -> {
            if (PropertyPresence.isSet(context, "luminova")) {
                UnreadPropertiesCheck.run(context);
            }
        };
    }

    /** Guards that nothing would run must not look as if they were in force. */
    @Bean
    @Lazy
    @ConditionalOnWebApplication
    static RouteConsumer luminovaUnservedGuardsCheck(ConfigurableListableBeanFactory beans) {
        return (table, mistakes) -> {
            boolean served = beans.containsBean("webHandler") || beans.containsBean("dispatcherServlet");
            if (served && beans.getBeanNamesForType(LuminovaHandlerMapping.class, true, false).length == 0) {
                String problem =
                        "This guard would never run, because Luminova has no part in this application's requests.";
                String fix =
                        "Use Spring MVC and not WebFlux, and do not exclude WebMvcAutoConfiguration or LuminovaWebAutoConfiguration.";
                table.before().values().forEach(guard -> mistakes.accept(guard.mistake(problem, fix)));
                table.named()
                        .mapped()
                        .forEach((handler, uses) -> mistakes.accept(
                                new Mistake(handler.describe(), uses.get(0).toString(), problem, fix)));
            }
        };
    }

    @Bean
    @ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
    static HandlerInstances luminovaHandlerInstances(ConfigurableListableBeanFactory beans) {
        return new HandlerInstances(beans);
    }

    @Bean
    @Lazy
    @ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
    static ServletPathViews luminovaServletPathViews() {
        return new ServletPathViews();
    }

    @Bean
    @Lazy
    @ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
    static Routes luminovaRoutes(RouteRegistry registry, ApplicationContext context, ServletPathViews views) {
        Environment environment = context.getEnvironment();
        String base = Stream.of("server.servlet.context-path", "spring.mvc.servlet.path")
                .map(property -> StringUtils.trimTrailingCharacter(environment.getProperty(property, ""), '/'))
                .collect(Collectors.joining());
        return new DefaultRoutes(registry::table, context, views, UriUtils.encodePath(base, UTF_8));
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = "org.thymeleaf.spring6.SpringTemplateEngine")
    static class Thymeleaf {
        @Bean
        @Lazy
        @ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
        RoutesDialect luminovaRoutesDialect(ObjectProvider<Routes> routes) {
            return new RoutesDialect(SingletonSupplier.of(routes::getObject)::obtain);
        }
    }
}
