package io.luminova.cli;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.core.annotation.AliasFor;

/**
 * Fills a parameter of a command or guard from an option, and lists the option in the command's help.
 *
 * <p>A boolean is a flag, and a collection or an array takes the option any number of times. An option that is not
 * given is null, empty or false.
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

    /** The text that stands in when it is not given. Empty for none. */
    String defaultValue() default "";
}
