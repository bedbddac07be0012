package io.luminova.web.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.cache.Cache;

/**
 * The values that the page cache stores. Each is a {@code byte[]}, which any cache can hold and measure, and starts with
 * the time at which it expires, since Spring's cache abstraction has no way to pass one.
 */
final class ExpiringValues {
    private ExpiringValues() {}

    /** A buffer for a value, with the expiry already in it. */
    static ByteBuffer allocate(Duration ttl, int size) {
        return ByteBuffer.allocate(Long.BYTES + size).putLong(System.currentTimeMillis() + ttl.toMillis());
    }

    static byte[] ofText(Duration ttl, String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return allocate(ttl, bytes.length).put(bytes).array();
    }

    /** At least a millisecond, because to Redis zero means for ever. */
    static Duration timeLeft(byte[] value) {
        return Duration.ofMillis(Math.max(1, ByteBuffer.wrap(value).getLong() - System.currentTimeMillis()));
    }

    static boolean isExpired(byte[] value) {
        return ByteBuffer.wrap(value).getLong() <= System.currentTimeMillis();
    }

    /** What follows the expiry, or null for a value that is missing or has expired. */
    static @Nullable ByteBuffer content(Cache.@Nullable ValueWrapper found) {
        return found != null && found.get() instanceof byte[] value && !isExpired(value)
                ? ByteBuffer.wrap(value).position(Long.BYTES)
                : null;
    }

    static String text(ByteBuffer content) {
        return UTF_8.decode(content).toString();
    }
}
