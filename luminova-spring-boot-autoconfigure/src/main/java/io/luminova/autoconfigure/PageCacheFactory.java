package io.luminova.autoconfigure;

import static io.luminova.autoconfigure.LuminovaPageCacheAutoConfiguration.OWN_CACHE;

import io.luminova.autoconfigure.LuminovaPageCacheProperties.Store;
import io.luminova.web.RouteCache;
import io.luminova.web.cache.IgnoredInputs;
import io.luminova.web.cache.LocalPageCache;
import io.luminova.web.cache.PageCaching;
import io.luminova.web.cache.PageCounter;
import io.luminova.web.cache.PageStore;
import io.luminova.web.cache.RedisPageCache;
import io.luminova.web.cache.StaticSuffix;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import io.micrometer.observation.ObservationRegistry;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.source.InvalidConfigurationPropertyValueException;
import org.springframework.cache.Cache;
import org.springframework.cache.support.NoOpCache;
import org.springframework.context.ApplicationContext;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.WebApplicationContext;

/**
 * Builds the page cache from its properties, at its first use. It stands apart from the auto-configuration, so that an
 * application without cached routes loads none of the cache's classes.
 */
final class PageCacheFactory {

    private PageCacheFactory() {}

    static RouteCache create(LuminovaPageCacheProperties properties, ApplicationContext context) {
        return new PageCaching(
                new PageCaching.Settings(
                        properties.enabled(),
                        properties.ttl(),
                        properties.maxPageSize().toBytes(),
                        properties.maxWait(),
                        new IgnoredInputs(
                                properties.ignoredCookies(),
                                properties.ignoredHeaders(),
                                properties.ignoredAttributes(),
                                properties.ignoredQueryParameters()),
                        properties.statics().stream().map(StaticSuffix::named).toList()),
                store(properties, context),
                ClassUtils.isPresent("io.micrometer.core.instrument.MeterRegistry", context.getClassLoader())
                        ? Metrics.counter(context)
                        : (route, result) -> {});
    }

    /** Looked up at its first use, since the cache may be built before the beans that set a registry up. */
    private static <T> Supplier<T> lazily(ApplicationContext context, Class<T> type, Supplier<T> otherwise) {
        return SingletonSupplier.of(() -> context.getBeanProvider(type).getIfUnique(otherwise));
    }

    private static PageStore remote(Cache cache, LuminovaPageCacheProperties properties, ApplicationContext context) {
        Supplier<ObservationRegistry> registry =
                lazily(context, ObservationRegistry.class, () -> ObservationRegistry.NOOP);
        return new PageStore(cache, properties.timeout(), () -> registry.get().getCurrentObservation());
    }

    private static PageStore store(LuminovaPageCacheProperties properties, ApplicationContext context) {
        if (!properties.enabled()) {
            return new PageStore(new NoOpCache(OWN_CACHE), null);
        } else if (context.containsBean(OWN_CACHE)) {
            return remote(context.getBean(OWN_CACHE, Cache.class), properties, context);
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
        PageStore store = remote(cache, properties, context);
        if (context instanceof WebApplicationContext) {
            store.connect();
        }
        return store;
    }

    /** Loaded only when Micrometer is there. */
    private static final class Metrics {
        static PageCounter counter(ApplicationContext context) {
            // An empty composite counts nothing.
            Supplier<MeterRegistry> registry = lazily(context, MeterRegistry.class, CompositeMeterRegistry::new);
            return (route, result) -> registry.get()
                    .counter("luminova.page.cache.requests", "route", route, "result", result)
                    .increment();
        }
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
