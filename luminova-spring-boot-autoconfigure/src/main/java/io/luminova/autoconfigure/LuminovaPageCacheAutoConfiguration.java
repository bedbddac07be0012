package io.luminova.autoconfigure;

import io.luminova.autoconfigure.LuminovaPageCacheProperties.Store;
import io.luminova.routing.CachedPages;
import io.luminova.web.cache.LocalPageCache;
import io.luminova.web.cache.PageCacheAdapter;
import io.luminova.web.cache.PageCaching;
import io.luminova.web.cache.PageStore;
import io.luminova.web.cache.Privacy;
import io.luminova.web.cache.RedisPageCache;
import io.luminova.web.cache.StaticSuffix;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.source.InvalidConfigurationPropertyValueException;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.cache.Cache;
import org.springframework.cache.support.NoOpCache;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.HandlerAdapter;

/** The page cache. A {@link Cache} bean named {@code luminovaPageCache} takes the place of the built-in stores. */
@AutoConfiguration(after = WebMvcAutoConfiguration.class)
@ConditionalOnLuminova
@EnableConfigurationProperties(LuminovaPageCacheProperties.class)
public final class LuminovaPageCacheAutoConfiguration {
    private static final String OWN_CACHE = "luminovaPageCache";

    /** One bean for both states, so that an application built ahead of time can still switch the cache on and off. */
    @Bean
    @ConditionalOnMissingBean
    PageCaching luminovaPageCaching(LuminovaPageCacheProperties properties, ApplicationContext context) {
        return new PageCaching(
                properties.enabled(),
                store(properties, context),
                properties.ttl(),
                properties.maxPageSize().toBytes(),
                new Privacy(properties.ignoredCookies()),
                properties.statics().stream().map(StaticSuffix::named).toList(),
                context.containsBean("springSecurityFilterChain"));
    }

    @Bean
    @ConditionalOnMissingBean
    CachedPages luminovaCachedPages(PageCaching caching) {
        return caching.store();
    }

    @Bean
    @ConditionalOnMissingBean
    @ConditionalOnBean(name = "requestMappingHandlerAdapter")
    PageCacheAdapter luminovaPageCacheAdapter(@Qualifier("requestMappingHandlerAdapter") HandlerAdapter spring) {
        return new PageCacheAdapter(spring);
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
        return new PageStore(cache, properties.timeout());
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
