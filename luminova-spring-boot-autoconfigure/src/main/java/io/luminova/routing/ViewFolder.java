package io.luminova.routing;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Puts a folder in front of the view names that routes and error handlers return.
 *
 * <pre>{@code
 * @Controller
 * @ViewFolder("admin")
 * class AdminController {
 *     @GetRoute("/admin/orders")
 *     String list(Model model) {
 *         model.addAttribute("orders", orders.findAll());
 *         return "orders"; // renders admin/orders
 *     }
 * }
 * }</pre>
 *
 * <p>The nearest setting wins, so one on a method replaces that of its class. Names that start with {@code redirect:}
 * or {@code forward:} stay as they are.
 *
 * @see Router#viewFolder
 */
@Documented
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
public @interface ViewFolder {
    /** The folder. An empty one undoes an outer setting. */
    String value();
}
