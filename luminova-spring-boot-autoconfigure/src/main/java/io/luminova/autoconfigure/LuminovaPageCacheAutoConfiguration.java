package io.luminova.autoconfigure;

import io.luminova.autoconfigure.LuminovaPageCacheProperties.Store;
import io.luminova.routing.CachedPages;
import io.luminova.web.cache.Ignored;
import io.luminova.web.cache.LocalPageCache;
import io.luminova.web.cache.PageCacheAdapter;
import io.luminova.web.cache.PageCaching;
import io.luminova.web.cache.PageStore;
import io.luminova.web.cache.RedisPageCache;
import io.luminova.web.cache.RequestWatchFilter;
import io.luminova.web.cache.StaticSuffix;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.source.InvalidConfigurationPropertyValueException;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.cache.Cache;
import org.springframework.cache.support.NoOpCache;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.PriorityOrdered;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.util.ClassUtils;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.servlet.HandlerAdapter;

/** The page cache. A {@link Cache} bean named {@code luminovaPageCache} takes the place of the built-in stores. */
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
            context.getBean(PageCaching.class);
        }
    }

    /** One bean for both states, so that an application built ahead of time can still switch the cache on and off. */
    @Bean
    @Lazy
    @ConditionalOnMissingBean
    static PageCaching luminovaPageCaching(LuminovaPageCacheProperties properties, ApplicationContext context) {
        return new PageCaching(
                new PageCaching.Settings(
                        properties.enabled(),
                        properties.ttl(),
                        properties.maxPageSize().toBytes(),
                        properties.maxWait(),
                        new Ignored(
                                properties.ignoredCookies(),
                                properties.ignoredHeaders(),
                                properties.ignoredAttributes(),
                                properties.ignoredQueryParameters()),
                        properties.statics().stream().map(StaticSuffix::named).toList()),
                store(properties, context));
    }

    @Bean
    @Lazy
    @ConditionalOnMissingBean
    static CachedPages luminovaCachedPages(PageCaching caching) {
        return caching.store();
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

    private static PageStore store(LuminovaPageCacheProperties properties, ApplicationContext context) {
        if (!properties.enabled()) {
            return new PageStore(new NoOpCache(OWN_CACHE), null);
        } else if (context.containsBean(OWN_CACHE)) {
            return new PageStore(context.getBean(OWN_CACHE, Cache.class), properties.timeout());
        }
        boolean redis = properties.store() == null
                ? "redis".equalsIgnoreCase(context.getEnvironment().getProperty("spring.cache.type"))
                : properties.store() == Store.REDIS;
        if (!redis) {
            return new PageStore(new LocalPageCache(properties.maxSize().toBytes()), null);
        }
        Cache cache = ClassUtils.isPresent("org.springframework.data.redis.cache.RedisCache", context.getClassLoader())
                ? Redis.cache(context)
                : null;
        if (cache == null) {
            throw new InvalidConfigurationPropertyValueException(
                    "luminova.page-cache.store",
                    "redis",
                    "The application has no RedisConnectionFactory. Add spring-boot-starter-data-redis, or choose \"local\".");
        }
        PageStore store = new PageStore(cache, properties.timeout());
        if (context instanceof WebApplicationContext) {
            store.connect();
        }
        return store;
    }

    /** Loaded only when Spring Data Redis is there. */
    private static final class Redis {
        static @Nullable Cache cache(ApplicationContext context) {
            RedisConnectionFactory connections =
                    context.getBeanProvider(RedisConnectionFactory.class).getIfAvailable();
            return connections == null
                    ? null
                    : RedisPageCache.create(
                            connections,
                            context.getEnvironment().getProperty("spring.application.name", "application"));
        }
    }
}
