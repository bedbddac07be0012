package io.luminova.routing.table;

import java.lang.reflect.Method;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The code that a route, middleware, error handler or command runs. */
public sealed interface Target {
    /** For reports and listings. */
    String describe();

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

    /** A built-in error handler. */
    enum BuiltIn implements Target {
        PROBLEM,
        PAGE;

        @Override
        public String describe() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
