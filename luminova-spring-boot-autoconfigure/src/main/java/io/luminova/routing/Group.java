package io.luminova.routing;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.core.annotation.AliasFor;

/** Makes the {@link Route} methods of a class commands of one group. They are never reachable over HTTP. */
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
