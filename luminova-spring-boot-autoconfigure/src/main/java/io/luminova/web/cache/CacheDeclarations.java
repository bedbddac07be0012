package io.luminova.web.cache;

import io.luminova.routing.PageCache;
import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.RouteTable;
import io.luminova.routing.table.Target;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.convert.DurationStyle;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.Assert;
import org.springframework.util.StringValueResolver;

/**
 * Reads the {@code @PageCache} annotations of a table at start-up. Mistakes in them stop the start while the cache is
 * off too, so that switching it on is safe.
 */
final class CacheDeclarations {
    private CacheDeclarations() {}

    /** How long the pages of each cached route are kept. Empty while the cache is off. */
    static Map<RouteDefinition, Duration> read(
            RouteTable table, PageCaching caching, StringValueResolver properties, Consumer<Mistake> mistakes) {
        Map<RouteDefinition, Duration> ttls = new HashMap<>();
        Set<Target> cached = new HashSet<>();
        for (RouteDefinition route : table.routes().values()) {
            PageCache declared = route.accepts("GET") ? declared(route, true) : null;
            if (declared == null) {
                continue;
            }
            cached.add(route.target());
            try {
                Duration ttl = declared.ttl().isEmpty() ? null : ttl(properties.resolveStringValue(declared.ttl()));
                if (caching.enabled()) {
                    ttls.put(route, ttl == null ? caching.defaultTtl() : ttl);
                }
            } catch (IllegalArgumentException e) {
                mistakes.accept(route.mistake(
                        "@PageCache(ttl = \"" + declared.ttl() + "\") is no positive duration.",
                        "Write it with a unit, as in 30s, 5m or 1h."));
            }
        }
        table.definitions().stream()
                .filter(other -> declared(other, false) != null && !cached.contains(other.target()))
                .forEach(other -> mistakes.accept(
                        other.mistake("@PageCache has no effect here: only GET routes are cached.", "Remove it.")));
        return ttls;
    }

    static @Nullable PageCache declared(RouteDefinition definition, boolean orOnClass) {
        if (!(definition.target() instanceof Target.OfMethod target)) {
            return null;
        }
        PageCache own = AnnotatedElementUtils.findMergedAnnotation(target.method(), PageCache.class);
        return own == null && orOnClass
                ? AnnotatedElementUtils.findMergedAnnotation(target.type(), PageCache.class)
                : own;
    }

    /** A bare number counts seconds, as it does in Luminova. */
    private static Duration ttl(@Nullable String text) {
        Duration ttl = DurationStyle.detectAndParse(String.valueOf(text), ChronoUnit.SECONDS);
        Assert.isTrue(ttl.toMillis() > 0, "not positive");
        return ttl;
    }
}
