package io.luminova.web.error;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.mvc.annotation.ResponseStatusExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.support.DefaultHandlerExceptionResolver;

/**
 * Places Luminova's exception resolvers among Spring's. The configurers of routing, validation and uploads call it at
 * start-up, in any order. An exception then meets these, until one answers:
 *
 * <ol>
 *   <li>Beans of the highest precedence: the error scopes, for a failure of routing, and the resolver that adds the limit
 *       to a 413.
 *   <li>{@link #addFirst}: the view or the live answer that a {@code @Validate} parameter has named.
 *   <li>{@link #addBeforeAdvice}: the scopes, for what only Spring's problem details or a catch-all would take.
 *   <li>The application's {@code @ExceptionHandler} methods.
 *   <li>{@link #addBeforeDefaults}: the scopes, for an exception that has a status.
 *   <li>{@link #addDefault}: the problem document of an upload.
 *   <li>Spring's default answers, and the application's own resolvers.
 *   <li>A bean without an order: the scopes, for all that is left.
 * </ol>
 */
public final class ResolverOrder {

    /** A resolver that answers only what neither the application nor an error scope has taken. */
    public interface DefaultAnswer extends HandlerExceptionResolver {}

    private ResolverOrder() {}

    public static void addFirst(List<HandlerExceptionResolver> resolvers, HandlerExceptionResolver added) {
        resolvers.add(0, added);
    }

    /** Adds one resolver in front of each of Spring's that calls {@code @ExceptionHandler} methods. */
    static void addBeforeAdvice(
            List<HandlerExceptionResolver> resolvers,
            Function<ExceptionHandlerExceptionResolver, HandlerExceptionResolver> added) {
        for (int i = 0; i < resolvers.size(); i++) {
            if (resolvers.get(i) instanceof ExceptionHandlerExceptionResolver advice) {
                resolvers.add(i++, added.apply(advice));
            }
        }
    }

    /** Adds nothing where there is no default answer to precede. */
    static void addBeforeDefaults(List<HandlerExceptionResolver> resolvers, HandlerExceptionResolver added) {
        int place = indexOf(resolvers, resolver -> resolver instanceof DefaultAnswer || isSpringsDefault(resolver));
        if (place < resolvers.size()) {
            resolvers.add(place, added);
        }
    }

    public static void addDefault(List<HandlerExceptionResolver> resolvers, DefaultAnswer added) {
        resolvers.add(indexOf(resolvers, ResolverOrder::isSpringsDefault), added);
    }

    private static boolean isSpringsDefault(HandlerExceptionResolver resolver) {
        return resolver instanceof ResponseStatusExceptionResolver
                || resolver instanceof DefaultHandlerExceptionResolver;
    }

    private static int indexOf(List<HandlerExceptionResolver> resolvers, Predicate<HandlerExceptionResolver> wanted) {
        int index = 0;
        while (index < resolvers.size() && !wanted.test(resolvers.get(index))) {
            index++;
        }
        return index;
    }
}
