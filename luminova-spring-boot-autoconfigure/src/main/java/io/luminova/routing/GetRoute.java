package io.luminova.routing;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.core.annotation.AliasFor;

/**
 * A {@link Route} for GET and HEAD, with the attributes of Spring's {@code @GetMapping}.
 *
 * <pre>{@code
 * @GetRoute("/orders/(:int)")
 * Order show(long id) {
 *     return orders.find(id);
 * }
 * }</pre>
 *
 * <p>Parameters are bound as in Spring: a named capture fills only the parameter of its name, and a simple parameter
 * that no capture fills comes from the query. A pattern in Spring's syntax is read as it is there, and the placeholders
 * of {@link Route#pattern} work too.
 *
 * @see Route
 * @see PostRoute
 * @see PutRoute
 * @see PatchRoute
 * @see DeleteRoute
 * @since 0.2.0
 */
@Documented
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Route(methods = Verb.GET)
public @interface GetRoute {
    /** The same as {@link #path}. */
    @AliasFor(annotation = Route.class, attribute = "aliases")
    String[] value() default {};

    /** The patterns. None means the path of the class's {@code @RequestMapping}, or else {@code /}. */
    @AliasFor(annotation = Route.class, attribute = "aliases")
    String[] path() default {};

    /** See {@link Route#name}. */
    @AliasFor(annotation = Route.class)
    String name() default "";

    /** See {@link Route#params}. */
    @AliasFor(annotation = Route.class)
    String[] params() default {};

    /** See {@link Route#headers}. */
    @AliasFor(annotation = Route.class)
    String[] headers() default {};

    /** See {@link Route#consumes}. */
    @AliasFor(annotation = Route.class)
    String[] consumes() default {};

    /** See {@link Route#produces}. */
    @AliasFor(annotation = Route.class)
    String[] produces() default {};

    /** See {@link Route#version}. */
    @AliasFor(annotation = Route.class)
    String version() default "";
}
