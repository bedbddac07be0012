package io.luminova.routing;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.core.annotation.AliasFor;

/**
 * Makes the {@link Route} methods of a class the commands of one group. They are never reachable over HTTP.
 *
 * <pre>{@code
 * @Component
 * @Group(value = "orders", description = "Manages orders.")
 * class OrderCommands {
 *     @Route(value = "cancel/(:int)", description = "Cancels an order.")
 *     void cancel(long id, Terminal terminal) {
 *         orders.cancel(id);
 *         terminal.success("Cancelled order " + id + ".");
 *     }
 * }
 * }</pre>
 *
 * <p>With {@code luminova.cli.enabled=true}, that runs as {@code java -jar app.jar orders cancel 7}. The first segment
 * of a pattern is the command's name, and its captures fill the method's parameters.
 *
 * @see Route#group
 * @see Router#group
 * @see Middleware#CLI_GUARD
 * @see io.luminova.cli.Option
 * @see io.luminova.cli.Terminal
 */
@Documented
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
public @interface Group {
    /** The same as {@link #name}. */
    @AliasFor("name")
    String value() default "";

    /** The first word on the command line. */
    @AliasFor("value")
    String name() default "";

    /** What the group is for, as its help shows it. */
    String description() default "";
}
