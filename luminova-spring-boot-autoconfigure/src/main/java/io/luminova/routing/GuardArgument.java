package io.luminova.routing;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives a parameter of a {@link Guard} what follows the colon in {@link Guarded}. Arguments are separated by commas,
 * fill these parameters in order, and are converted at start-up. A last {@code List} takes the rest, and an
 * {@code Optional} may be left out.
 *
 * <pre>{@code
 * @Guard("role") // as in @Guarded("role:admin,editor")
 * boolean role(@GuardArgument List<String> roles, HttpServletRequest request) {
 *     return roles.stream().anyMatch(request::isUserInRole);
 * }
 * }</pre>
 *
 * @since 0.3.0
 */
@Documented
@Target(ElementType.PARAMETER)
@Retention(RetentionPolicy.RUNTIME)
public @interface GuardArgument {}
