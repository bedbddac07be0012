package io.luminova.autoconfigure;

import io.luminova.validation.Validate;
import io.luminova.validation.bridge.PartialApplication;
import io.luminova.web.middleware.BuiltInGuard;
import io.luminova.web.throttle.BodyReading;
import io.luminova.web.throttle.Counters;
import io.luminova.web.throttle.Limit;
import io.luminova.web.throttle.LocalCounters;
import io.luminova.web.throttle.RedisCounters;
import io.luminova.web.throttle.Throttle;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.source.InvalidConfigurationPropertyValueException;
import org.springframework.context.ApplicationContext;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/**
 * Builds the throttle from its properties, at its first use. It stands apart from the auto-configuration, so that an
 * application without a throttle loads none of its classes.
 */
final class ThrottleFactory {

    private ThrottleFactory() {}

    static BuiltInGuard create(ApplicationContext context) {
        LuminovaThrottleProperties properties = context.getBean(LuminovaThrottleProperties.class);
        Map<String, Limit> limits = new TreeMap<>();
        properties.limits().forEach((name, limit) -> {
            try {
                limits.put(name, limit.toLimit());
            } catch (IllegalArgumentException e) {
                throw new InvalidConfigurationPropertyValueException(
                        LuminovaThrottleProperties.PREFIX + ".limits." + name, limit, e.getMessage());
            }
        });
        return new Throttle(
                limits,
                properties.enabled() ? counters(properties, context) : null,
                new BodyReading(
                        () -> context.getBean("requestMappingHandlerAdapter", RequestMappingHandlerAdapter.class)
                                .getMessageConverters(),
                        Validate.class),
                ClassUtils.isPresent("io.micrometer.core.instrument.MeterRegistry", context.getClassLoader())
                        ? Metrics.counter(context)
                        : limit -> {});
    }

    private static Counters counters(LuminovaThrottleProperties properties, ApplicationContext context) {
        Counters local = new LocalCounters(properties.maxKeys(), System::nanoTime);
        // A slice has no Redis, and a test must not share counters with a running application.
        if (properties.store() == LuminovaThrottleProperties.Store.LOCAL
                || context.getBeanNamesForType(PartialApplication.class).length > 0) {
            return local;
        }
        Counters shared = ClassUtils.isPresent(
                        "org.springframework.data.redis.core.StringRedisTemplate", context.getClassLoader())
                ? Redis.counters(local, properties, context)
                : null;
        if (shared == null) {
            throw new InvalidConfigurationPropertyValueException(
                    LuminovaThrottleProperties.PREFIX + ".store",
                    "redis",
                    "The application has no RedisConnectionFactory. Add spring-boot-starter-data-redis, or choose \"local\".");
        }
        return shared;
    }

    /** Loaded only when Micrometer is there. */
    private static final class Metrics {
        static Consumer<String> counter(ApplicationContext context) {
            // An empty composite counts nothing.
            Supplier<MeterRegistry> registry = SingletonSupplier.of(
                    () -> context.getBeanProvider(MeterRegistry.class).getIfUnique(CompositeMeterRegistry::new));
            return limit -> registry.get()
                    .counter("luminova.throttle.refusals", "limit", limit)
                    .increment();
        }
    }

    /** Loaded only when Spring Data Redis is there. */
    private static final class Redis {
        static @Nullable Counters counters(
                Counters local, LuminovaThrottleProperties properties, ApplicationContext context) {
            RedisConnectionFactory connections =
                    context.getBeanProvider(RedisConnectionFactory.class).getIfAvailable();
            String application = context.getEnvironment().getProperty("spring.application.name", "application");
            return connections == null
                    ? null
                    : new RedisCounters(connections, application, local, properties.timeout());
        }
    }
}
