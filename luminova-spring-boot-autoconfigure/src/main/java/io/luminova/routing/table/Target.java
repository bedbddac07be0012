package io.luminova.routing.table;

import io.luminova.routing.RouteError;
import io.luminova.routing.Router;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The code that a route, middleware, an error handler or a command runs: a method, a lambda or something built in. */
public sealed interface Target {
    /** For reports and listings. */
    String describe();

    /** Whether, as an error handler, it takes a {@link RouteError}, and so can tell errors apart. */
    default boolean takesError() {
        if (this instanceof OfMethod target) {
            return List.of(target.method().getParameterTypes()).contains(RouteError.class);
        }
        return !(this instanceof OfLambda lambda) || lambda.function() instanceof Router.ErrorHandler;
    }

    /** Whether they differ in another library's annotations, from which Spring's mapping may make a condition. */
    default boolean mayDifferByCondition(Target other) {
        return !foreignAnnotations(this).equals(foreignAnnotations(other));
    }

    private static Set<Annotation> foreignAnnotations(Target target) {
        Set<Annotation> found = new HashSet<>();
        if (target instanceof OfMethod own) {
            Collections.addAll(found, own.method().getAnnotations());
            Collections.addAll(found, own.type().getAnnotations());
        }
        found.removeIf(
                annotation -> annotation.annotationType().getName().matches("(java|kotlin|org\\.springframework)\\..*")
                        || annotation.annotationType().getPackage() == Router.class.getPackage());
        return found;
    }

    /**
     * A method.
     *
     * @param beanName null if the type is no bean
     * @param type the user's class, not a proxy's
     */
    record OfMethod(@Nullable String beanName, Class<?> type, Method method) implements Target {
        @Override
        public String describe() {
            return type.getName() + "#" + method.getName();
        }

        /** Written out, because linking a record's generated methods takes milliseconds at every start. */
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof OfMethod that
                    && Objects.equals(beanName, that.beanName)
                    && type == that.type
                    && method.equals(that.method);
        }

        @Override
        public int hashCode() {
            return 31 * Objects.hashCode(beanName) + method.hashCode();
        }
    }

    /**
     * A lambda given to the router.
     *
     * @param origin the line that declared it
     */
    record OfLambda(Object function, String origin) implements Target {
        @Override
        public String describe() {
            return "lambda at " + origin;
        }

        /** One lambda is one handler, on however many lines it is used. */
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof OfLambda lambda && function.equals(lambda.function);
        }

        @Override
        public int hashCode() {
            return function.hashCode();
        }
    }

    /** The named guards of a context, which together are one path guard. */
    record OfContext(String context) implements Target {
        @Override
        public String describe() {
            return "luminova.contexts." + context + ".guards";
        }
    }

    /** A built-in error handler. */
    enum BuiltIn implements Target {
        PROBLEM,
        PAGE,
        LARAVEL;

        @Override
        public String describe() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
