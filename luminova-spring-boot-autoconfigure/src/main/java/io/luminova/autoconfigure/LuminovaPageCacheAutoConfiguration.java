package io.luminova.autoconfigure;

import io.luminova.routing.CachedPages;
import io.luminova.web.RouteCache;
import io.luminova.web.cache.PageCacheAdapter;
import io.luminova.web.cache.RequestWatchFilter;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.PriorityOrdered;
import org.springframework.web.servlet.HandlerAdapter;

/**
 * Sets up the page cache. A {@code Cache} bean named {@code luminovaPageCache} takes the place of the built-in stores.
 */
@AutoConfiguration(after = WebMvcAutoConfiguration.class)
@ConditionalOnLuminova
@EnableConfigurationProperties(LuminovaPageCacheProperties.class)
public final class LuminovaPageCacheAutoConfiguration {
    static final String OWN_CACHE = "luminovaPageCache";

    /** A wrong property or a missing Redis stops the start. Without properties, the cache is off and waits for its first use. */
    @Autowired
    void checkProperties(ApplicationContext context) {
        if (PropertyPresence.isSet(context, LuminovaPageCacheProperties.PREFIX)) {
            context.getBean(LuminovaPageCacheProperties.class);
            context.getBean(RouteCache.class);
        }
    }

    /** One bean for both states, so that an application built ahead of time can still switch the cache on and off. */
    @Bean
    @Lazy
    @ConditionalOnMissingBean
    static RouteCache luminovaPageCaching(LuminovaPageCacheProperties properties, ApplicationContext context) {
        return PageCacheFactory.create(properties, context);
    }

    /** The bean above closes the store. */
    @Bean(destroyMethod = "")
    @Lazy
    @ConditionalOnMissingBean
    static CachedPages luminovaCachedPages(RouteCache cache) {
        return cache.pages();
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    @ConditionalOnBean(name = "requestMappingHandlerAdapter")
    static class Web {

        @Bean
        @Lazy
        @ConditionalOnMissingBean(name = "luminovaPageCacheAdapter")
        static @Nullable HandlerAdapter luminovaPageCacheAdapter(ApplicationContext context) {
            return isOn(context) ? new PageCacheAdapter() : null;
        }

        @Bean(defaultCandidate = false)
        static FilterRegistrationBean<Filter> luminovaRequestWatchFilter(ApplicationContext context) {
            return new FirstFilter(isOn(context));
        }

        private static boolean isOn(ApplicationContext context) {
            return PropertyPresence.isSet(context, LuminovaPageCacheProperties.PREFIX)
                    && context.getBean(LuminovaPageCacheProperties.class).enabled();
        }
    }

    /** Comes before the filters that merely have the highest order. */
    private static final class FirstFilter extends FilterRegistrationBean<Filter> implements PriorityOrdered {
        FirstFilter(boolean enabled) {
            // A registration needs a filter even while it is disabled.
            setFilter(
                    enabled
                            ? new RequestWatchFilter()
                            : (request, response, chain) -> chain.doFilter(request, response));
            setOrder(HIGHEST_PRECEDENCE);
            setDispatcherTypes(DispatcherType.REQUEST);
            setEnabled(enabled);
        }
    }
}
