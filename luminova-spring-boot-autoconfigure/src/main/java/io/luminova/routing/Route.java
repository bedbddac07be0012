package io.luminova.routing;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.core.annotation.AliasFor;

/** Makes a method of any Spring bean a route, middleware, an error handler or a command. */
@Documented
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Repeatable(Route.List.class)
public @interface Route {
    /** The same as {@link #pattern}. */
    @AliasFor("pattern")
    String value() default "";

    /**
     * The path pattern, such as {@code /posts/(:int)}. None means {@code /} on a route. On middleware and error routes
     * it means all of the class's {@link Prefix}, or else every path. A command's pattern is its name and then
     * its values, such as {@code list/limit/(:int)}. A command guard's is ignored.
     */
    @AliasFor("value")
    String pattern() default "";

    /** None means GET on a route, and ANY on middleware and error routes. */
    Verb[] methods() default {};

    /** More patterns with the same settings. */
    String[] aliases() default {};

    /** Makes the method middleware. */
    Middleware middleware() default Middleware.NONE;

    /** Makes the method the error handler for the pattern and methods. */
    boolean error() default false;

    /** Makes the method a command, or a guard, of this group. It overrides the class's {@link Group}. */
    String group() default "";

    /** What a command does, as its help shows it. */
    String description() default "";

    /** The name for {@link Routes#url}. */
    String name() default "";

    /** The request media types that the route takes. Others get 415. */
    String[] consumes() default {};

    /** The media types that the route answers with. A request that accepts none of them gets 406. */
    String[] produces() default {};

    /**
     * Conditions on request parameters, as in Spring: {@code "draft"}, {@code "!draft"}, {@code "format=csv"} or
     * {@code "format!=csv"}. A request that meets those of no route gets 400.
     *
     * @since 0.2.0
     */
    String[] params() default {};

    /**
     * Conditions on request headers, written like {@link #params}. A request that meets those of no route gets 404.
     *
     * @since 0.2.0
     */
    String[] headers() default {};

    /**
     * The API version, such as {@code "1.2"}, or {@code "1.2+"} for that one and later ones. It needs Spring's API
     * versioning, as set up by {@code spring.mvc.apiversion.*}.
     *
     * @since 0.2.0
     */
    String version() default "";

    /** Middleware with a lower order runs earlier. */
    int order() default 0;

    /**
     * The patterns, or commands, that this middleware skips. A command is named as {@code "login"} or
     * {@code "blog login"}, and a whole group as {@code "blog *"}.
     */
    String[] except() default {};

    /** Holds repeated annotations. */
    @Documented
    @Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
    @Retention(RetentionPolicy.RUNTIME)
    @interface List {
        Route[] value();
    }
}
