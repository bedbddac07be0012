package io.luminova.autoconfigure;

import io.luminova.web.throttle.Limit;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationStyle;
import org.springframework.context.annotation.Lazy;
import org.springframework.util.Assert;

/**
 * Settings of the built-in guard "throttle".
 *
 * @param enabled Whether requests are counted. Switch it off in tests that would run into a limit.
 * @param store Where requests are counted.
 * @param limits Limits by name. One is applied as "throttle:name", and all its users share its counters.
 * @param maxKeys Number of counters that an instance keeps in its heap.
 * @param timeout Longest wait for Redis, after which each instance counts by itself until Redis is back.
 */
@Lazy
@ConfigurationProperties(LuminovaThrottleProperties.PREFIX)
record LuminovaThrottleProperties(
        @DefaultValue("true") boolean enabled,
        @DefaultValue("local") Store store,
        @DefaultValue Map<String, NamedLimit> limits,
        @DefaultValue("100000") int maxKeys,
        @DefaultValue("2s") Duration timeout) {

    static final String PREFIX = "luminova.throttle";

    LuminovaThrottleProperties {
        Assert.isTrue(maxKeys > 0, "max-keys must be at least 1");
        Assert.isTrue(timeout.toMillis() > 0, "timeout must be positive");
    }

    enum Store {
        /** Each instance counts in its heap. */
        LOCAL,
        /** All instances count together, in the application's Redis. */
        REDIS
    }

    /**
     * One limit.
     *
     * @param max Number of requests that are allowed in one window.
     * @param per Length of the window. It needs a unit, as in 30s or 1m.
     * @param by What tells clients apart: address, user, header.name, capture.name or input.field.
     */
    record NamedLimit(
            int max,
            @DefaultValue("1m") String per,
            @DefaultValue("user") List<String> by) {

        /** A bare number would be minutes to some readers, and milliseconds to Spring. */
        Limit toLimit() {
            Assert.isTrue(!per.matches("[\\d\\s.+-]*"), "A limit's window needs a unit, as in 30s or 1m.");
            return new Limit(max, DurationStyle.detectAndParse(per), by);
        }
    }
}
