package io.luminova.routing;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.core.annotation.AliasFor;

/**
 * Makes a method of any Spring bean a route, middleware, an error handler or a command.
 *
 * <p>A guard runs before whatever serves its paths, and an error handler answers for the failures there:
 *
 * <pre>{@code
 * @Route(value = "/admin/(:root)", middleware = Middleware.BEFORE, except = "/admin/login")
 * boolean signedIn(HttpSession session) {
 *     return session.getAttribute("user") != null;
 * }
 *
 * @Route(value = "/admin/(:root)", error = true)
 * String failed(RouteError error) {
 *     return error.detail();
 * }
 * }</pre>
 *
 * <p>For a route, {@link GetRoute} and its kin are the recommended way. With this annotation, a route answers GET unless
 * it names other methods:
 *
 * <pre>{@code
 * @Route("/orders/(:int)")
 * Order show(long id) {
 *     return orders.find(id);
 * }
 *
 * @Route(value = "/orders", methods = Verb.POST)
 * Order create(@RequestBody Order order) {
 *     return orders.save(order);
 * }
 * }</pre>
 *
 * <p><b>Parameters.</b> A simple parameter, such as text, a number, a {@code UUID} or an enum, gets the capture of its
 * name, or else the next capture in order. A capture that does not convert gives 400. A parameter whose type is that of
 * a bean gets the bean. Any other parameter gets what it would in a {@code @GetMapping}.
 *
 * <p><b>Results.</b> A {@code @Controller} without {@code @ResponseBody} returns a view, by Spring's rules. Any other
 * bean returns the body. A method may also return a {@link Status}.
 *
 * <p><b>Which route wins.</b> Patterns are compared segment by segment from the left: literal text beats a placeholder,
 * and a narrow placeholder beats a wide one. The order of declaration does not count. Two routes with the same pattern,
 * method and conditions stop the start.
 *
 * <p>The annotation is repeatable, and is found on superclasses, on interfaces and inside annotations of your own.
 *
 * @see GetRoute
 * @see Prefix
 * @see Middleware
 * @see Group
 * @see RouteConfigurer
 */
@Documented
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Repeatable(Route.List.class)
public @interface Route {
    /** The same as {@link #pattern}. */
    @AliasFor("pattern")
    String value() default "";

    /**
     * The pattern, which must match the whole path after the context path and servlet path. Case counts.
     *
     * <ul>
     *   <li>{@code /posts/(:int)} captures digits. {@code (:string)} takes any one segment, and {@code (:uuid)},
     *       {@code (:float)} and {@code (:alphanumeric)} what their names say.
     *   <li>{@code /posts/{slug}} captures a segment under a name, and {@code /posts/{id:(:int)}} also constrains it.
     *   <li>{@code /posts/(:?int)} matches with or without the last segment. Without it, the capture is null.
     *   <li>{@code /admin/(:root)} matches {@code /admin} and all below it.
     *   <li>{@code /posts/([a-z-]+)} is a regular expression, whose outermost groups are the captures.
     * </ul>
     *
     * <p>No pattern means {@code /} on a route. On middleware and error handlers it means all of the class's
     * {@link Prefix}, or else every path. The path of a {@code @RequestMapping} on the class is prepended, and
     * {@code ${property}} is replaced from the environment.
     *
     * <p>A command's pattern is its name and then its values, such as {@code list/limit/(:int)}. The pattern of a
     * command's guard is ignored.
     */
    @AliasFor("value")
    String pattern() default "";

    /**
     * The HTTP methods. None means {@link Verb#GET} on a route, and {@link Verb#ANY} on middleware and error handlers.
     * A path that has routes only for other methods gets 405.
     */
    Verb[] methods() default {};

    /** More patterns with the same settings. */
    String[] aliases() default {};

    /** Makes the method middleware, and says when it runs. {@link Middleware} says what it may return. */
    Middleware middleware() default Middleware.NONE;

    /**
     * Makes the method the error handler for the pattern and methods. With a {@link RouteError} parameter it gets every
     * error there. Without one it gets only missing pages, triggered errors and requests that a guard has blocked.
     *
     * @see OnError
     */
    boolean error() default false;

    /** Makes the method a command, or a guard, of this group. It overrides the class's {@link Group}. */
    String group() default "";

    /** What a command does, as its help shows it. */
    String description() default "";

    /** The name by which {@link Routes#link} and {@link Routes#url} find the route. Two routes cannot share one. */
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

    /**
     * The turn of this middleware, lowest first. At equal order, guards run from the broadest pattern to the narrowest,
     * and after-middleware the other way round.
     */
    int order() default 0;

    /**
     * The patterns, or commands, that this middleware skips. A command is named as {@code "login"} or
     * {@code "blog login"}, and a whole group as {@code "blog *"}.
     */
    String[] except() default {};

    /** The repeated annotations. */
    @Documented
    @Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
    @Retention(RetentionPolicy.RUNTIME)
    @interface List {
        Route[] value();
    }
}
