package io.luminova.web;

import io.luminova.routing.CachedPages;
import io.luminova.routing.PageCache;
import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.RouteTable;
import io.luminova.routing.table.Target;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;

/**
 * The application's page cache, as a lazy bean. The mapping knows it only by this interface, so that no class of
 * {@code web.cache} is loaded until a route declares {@link PageCache}.
 */
public interface RouteCache extends AutoCloseable {

    /** Whether the annotation stands anywhere in a table, rightly or not. */
    static boolean isDeclaredIn(RouteTable table) {
        return table.definitions().stream()
                .anyMatch(definition -> definition.target() instanceof Target.OfMethod target
                        && (AnnotatedElementUtils.hasAnnotation(target.method(), PageCache.class)
                                || AnnotatedElementUtils.hasAnnotation(target.type(), PageCache.class)));
    }

    /** Checks the declarations of one context. Null if the cache is off or has no route there. */
    @Nullable
    CachedRoutes attachTo(RouteLookup lookup, Consumer<Mistake> mistakes);

    /** What the application evicts through. */
    CachedPages pages();

    @Override
    void close();
}
