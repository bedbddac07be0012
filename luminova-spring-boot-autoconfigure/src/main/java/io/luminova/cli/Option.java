package io.luminova.cli;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.core.annotation.AliasFor;

/**
 * Fills a parameter of a command or guard from an option, and lists the option in the command's help. This command runs as
 * {@code orders cancel 7 --reason=late --dry-run}:
 *
 * <pre>{@code
 * @Component
 * @Group("orders")
 * class OrderCommands {
 *     @Route("cancel/(:int)")
 *     String cancel(
 *             long id,
 *             @Option(names = {"--reason", "-r"}, defaultValue = "none") String reason,
 *             @Option(description = "Changes nothing.") boolean dryRun) {
 *         if (!dryRun) {
 *             orders.cancel(id);
 *         }
 *         return "Order " + id + ": " + reason;
 *     }
 * }
 * }</pre>
 *
 * <p>A boolean is a flag, which {@code --no-name} switches off. A collection or an array takes the option any number of times. An option that is not given
 * is its {@link #defaultValue}, or else null, empty or false.
 *
 * @see io.luminova.routing.Group
 */
@Documented
@Target(ElementType.PARAMETER)
@Retention(RetentionPolicy.RUNTIME)
public @interface Option {
    /** The same as {@link #names}. */
    @AliasFor("names")
    String[] value() default {};

    /** Such as {@code {"--file", "-f"}}. None means the parameter's name: {@code --dry-run} for {@code dryRun}. */
    @AliasFor("value")
    String[] names() default {};

    /** What the help says about it. */
    String description() default "";

    /** Whether leaving it out or empty is wrong usage. That is always so for a primitive number with no default. */
    boolean required() default false;

    /**
     * The text that stands in when it is not given, with {@code ${property:default}} resolved. Empty for none. For a list,
     * commas separate the items of a property's value, and those of a text that cannot be one item, as {@code 1,2} for
     * numbers.
     */
    String defaultValue() default "";
}
