package io.luminova.autoconfigure;

import io.luminova.web.cache.StaticSuffix;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.context.annotation.Lazy;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;
import org.springframework.util.unit.DataSize;

/**
 * Settings of the page cache.
 *
 * @param enabled Whether routes marked with PageCache are served from a cache.
 * @param store Where pages are kept. Defaults to "redis" if spring.cache.type is "redis", and to "local" otherwise.
 * @param ttl How long a page is kept if its route does not say. A bare number counts seconds.
 * @param statics Suffixes that lead to cached routes, separated by "|" or commas: html, json, text, txt, xml, rdf, atom, rss, css or js.
 * @param maxSize Heap that the local store may fill.
 * @param maxPageSize Size of the largest body that is stored.
 * @param timeout Longest wait for a store that is not local.
 * @param ignoredCookies Cookies that do not make a request personal, besides the well-known ones of analytics. One that is read still keeps pages apart. In a name, "*" stands for any text.
 * @param ignoredHeaders Request headers that pages do not depend on, although something reads them. "Cookie:name" stands for one cookie.
 * @param ignoredAttributes Request attributes that are the same for everyone, so that a page which reads them can be stored.
 * @param ignoredQueryParameters Query parameters that do not make another page, such as "utm_*".
 * @param maxWait Longest wait for another request that is rendering the same page. Zero lets every request render.
 */
@Lazy
@ConfigurationProperties(LuminovaPageCacheProperties.PREFIX)
record LuminovaPageCacheProperties(
        @DefaultValue("false") boolean enabled,
        @Nullable Store store,

        @DefaultValue("5m") @DurationUnit(ChronoUnit.SECONDS)
        Duration ttl,

        @DefaultValue List<String> statics,
        @DefaultValue("32MB") DataSize maxSize,
        @DefaultValue("1MB") DataSize maxPageSize,
        @DefaultValue("1s") Duration timeout,
        @DefaultValue List<String> ignoredCookies,
        @DefaultValue List<String> ignoredHeaders,
        @DefaultValue List<String> ignoredAttributes,
        @DefaultValue List<String> ignoredQueryParameters,
        @DefaultValue("3s") Duration maxWait) {

    static final String PREFIX = "luminova.page-cache";

    /** Where pages are kept. */
    enum Store {
        /** In the heap. */
        LOCAL,
        /** In the application's Redis. */
        REDIS
    }

    LuminovaPageCacheProperties {
        Assert.isTrue(ttl.toMillis() > 0, "ttl must be positive");
        Assert.isTrue(timeout.toMillis() > 0, "timeout must be positive");
        Assert.isTrue(!maxWait.isNegative(), "max-wait must not be negative");
        Assert.isTrue(maxSize.toBytes() > 0, "max-size must be positive");
        Assert.isTrue(maxPageSize.toBytes() > 0, "max-page-size must be positive");
        statics = statics.stream()
                .flatMap(names -> Stream.of(StringUtils.tokenizeToStringArray(names, "|")))
                .toList();
        // Not a method reference, which would load the class for an empty list.
        for (String name : statics) {
            StaticSuffix.named(name);
        }
    }
}
