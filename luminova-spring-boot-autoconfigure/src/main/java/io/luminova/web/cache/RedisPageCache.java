package io.luminova.web.cache;

import static java.util.Objects.requireNonNull;

import org.springframework.cache.Cache;
import org.springframework.data.redis.cache.BatchStrategies;
import org.springframework.data.redis.cache.RedisCacheConfiguration;
import org.springframework.data.redis.cache.RedisCacheManager;
import org.springframework.data.redis.cache.RedisCacheWriter;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.serializer.RedisSerializationContext.SerializationPair;

/** Builds the page cache's store on Redis, when {@code luminova.page-cache.store} chooses that. */
public final class RedisPageCache {
    private static final int SCAN_BATCH = 1000;

    private RedisPageCache() {}

    /** The application's name keeps it apart from others on the same Redis. */
    public static Cache create(RedisConnectionFactory connections, String application) {
        RedisCacheWriter writer = RedisCacheWriter.create(
                connections, options -> options.immediateWrites().batchStrategy(BatchStrategies.scan(SCAN_BATCH)));
        RedisCacheConfiguration configuration = RedisCacheConfiguration.defaultCacheConfig()
                .serializeValuesWith(SerializationPair.byteArray())
                .entryTtl((key, value) -> ExpiringValues.timeLeft((byte[]) requireNonNull(value)));
        return requireNonNull(new RedisCacheManager(writer, configuration).getCache("luminova-pages:" + application));
    }
}
