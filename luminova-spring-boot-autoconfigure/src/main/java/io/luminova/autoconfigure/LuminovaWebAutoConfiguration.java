package io.luminova.autoconfigure;

import io.luminova.routing.TrailingSlash;
import io.luminova.routing.bind.HandlerInstances;
import io.luminova.routing.scan.RouteRegistry;
import io.luminova.validation.web.HandlerMethodSource;
import io.luminova.validation.web.ValidationFailureReader;
import io.luminova.web.LuminovaHandlerMapping;
import io.luminova.web.OtherServletsFilter;
import io.luminova.web.WebSettings;
import io.luminova.web.error.ScopedExceptionResolvers;
import io.luminova.web.invoke.Endpoint;
import io.luminova.web.middleware.BuiltInGuard;
import io.luminova.web.middleware.FailureRecorder;
import io.luminova.web.middleware.SharedBodyAdapter;
import jakarta.servlet.DispatcherType;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.autoconfigure.condition.SearchStrategy;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExceptionResolver;

/** Serves the route table through Spring MVC. */
@AutoConfiguration(after = {LuminovaRoutingAutoConfiguration.class, WebMvcAutoConfiguration.class})
@ConditionalOnLuminova
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnBean(name = {"requestMappingHandlerMapping", "requestMappingHandlerAdapter"})
@EnableConfigurationProperties(LuminovaThrottleProperties.class)
public final class LuminovaWebAutoConfiguration {
    @Bean
    @ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
    LuminovaHandlerMapping luminovaHandlerMapping(
            ConfigurableApplicationContext context, RouteRegistry registry, HandlerInstances instances) {
        LuminovaProperties properties = LuminovaProperties.of(context);
        boolean secured = context.containsBean("springSecurityFilterChain");
        // Spring Security's rule for /admin does not cover /admin/, so a route must not answer there.
        TrailingSlash usual = secured ? TrailingSlash.REDIRECT : TrailingSlash.MATCH;
        WebSettings settings = new WebSettings(
                Objects.requireNonNullElse(properties.routing().trailingSlash(), usual),
                secured,
                (int) properties.routing().maxGuardBodySize().toBytes(),
                StringUtils.trimTrailingCharacter(
                        context.getEnvironment().getProperty("spring.mvc.servlet.path", ""), '/'));
        return new LuminovaHandlerMapping(context, registry, instances, settings);
    }

    @Bean
    @Lazy
    @ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
    SharedBodyAdapter luminovaSharedBodyAdapter(LuminovaHandlerMapping mapping) {
        return new SharedBodyAdapter(mapping::hasGuards);
    }

    @Bean
    @Lazy
    @ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
    static BuiltInGuard luminovaThrottle(ApplicationContext context) {
        return ThrottleFactory.create(context);
    }

    /** The last filter, as guards come after all filters in a dispatcher too. */
    @Bean(defaultCandidate = false)
    FilterRegistrationBean<OtherServletsFilter> luminovaOtherServletsFilter(
            ObjectProvider<LuminovaHandlerMapping> mapping) {
        FilterRegistrationBean<OtherServletsFilter> registration =
                new FilterRegistrationBean<>(new OtherServletsFilter(SingletonSupplier.of(mapping::getObject)::obtain));
        registration.setDispatcherTypes(DispatcherType.REQUEST, DispatcherType.FORWARD);
        return registration;
    }

    @Bean
    @ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
    ScopedExceptionResolvers luminovaExceptionResolvers(LuminovaHandlerMapping mapping) {
        return new ScopedExceptionResolvers(mapping::errorScopes, new ValidationFailureReader());
    }

    @Bean(defaultCandidate = false)
    HandlerExceptionResolver luminovaFirstExceptionResolver(ScopedExceptionResolvers resolvers) {
        return new FailureRecorder(resolvers.first());
    }

    @Bean(defaultCandidate = false)
    HandlerExceptionResolver luminovaLastExceptionResolver(ScopedExceptionResolvers resolvers) {
        return resolvers.last();
    }

    @Bean
    HandlerMethodSource luminovaHandlerMethods(RouteRegistry registry, LuminovaHandlerMapping mapping) {
        return () -> {
            registry.afterSingletonsInstantiated();
            Set<HandlerMethod> methods = new LinkedHashSet<>();
            for (Endpoint endpoint : mapping.endpoints()) {
                HandlerMethod method = endpoint.declaredMethod();
                if (method != null) {
                    methods.add(method);
                }
            }
            return List.copyOf(methods);
        };
    }
}
