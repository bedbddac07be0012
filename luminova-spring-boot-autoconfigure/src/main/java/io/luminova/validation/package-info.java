/**
 * Validation by rule strings, such as {@code required|max:255}.
 *
 * <pre>{@code
 * record NewOrder(@Rules("required|email") String customer, @Rules("required|between:1,99") int quantity) {}
 *
 * @PostRoute("/orders")
 * Order create(@Validate NewOrder order) {
 *     return orders.save(new Order(0, order.customer(), order.quantity()));
 * }
 * }</pre>
 *
 * <ul>
 *   <li>{@link io.luminova.validation.Rules} puts rules on a property or parameter, as a Jakarta constraint.
 *   <li>{@link io.luminova.validation.Validate} validates a request, and answers 422 if it breaks a rule.
 *   <li>{@link io.luminova.validation.RuleSet} validates a map, and needs no application context.
 *   <li>{@link io.luminova.validation.NamedRule} adds a rule of your own.
 * </ul>
 *
 * <p>A wrong rule string throws {@link io.luminova.validation.RuleSyntaxException} when it is compiled. For named sets,
 * JPA entities and the types that handlers take, that is at start-up.
 */
@NullMarked
package io.luminova.validation;

import org.jspecify.annotations.NullMarked;
