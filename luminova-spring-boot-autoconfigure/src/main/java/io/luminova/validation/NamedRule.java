package io.luminova.validation;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A rule of the application's own. Define it as a bean, or add it to a {@link RuleSet.Builder}, and rule strings can
 * use its name. It must be thread-safe.
 *
 * <pre>{@code
 * @Bean
 * NamedRule sku() { // required|sku
 *     return NamedRule.of("sku", "The {field} field is no article number.",
 *             value -> value.toString().matches("[A-Z]{3}-[0-9]+"));
 * }
 *
 * @Bean
 * NamedRule domain() { // email|domain:shop.example
 *     return NamedRule.withArguments("domain", "The {field} field must be an address at {0}.", arguments -> {
 *         String end = "@" + arguments.get(0);
 *         return value -> value.toString().endsWith(end);
 *     });
 * }
 * }</pre>
 *
 * @see RuleSet.Builder#rule
 * @see Rules
 */
public interface NamedRule {
    /**
     * Makes a rule that takes no arguments.
     *
     * @param message see {@link #message}
     * @param test whether a value passes; it never sees null
     */
    static NamedRule of(String name, String message, Predicate<Object> test) {
        return withArguments(name, message, arguments -> {
            if (!arguments.isEmpty()) {
                throw new IllegalArgumentException("It takes none.");
            }
            return test;
        });
    }

    /**
     * Makes a rule whose test depends on its arguments.
     *
     * @param message see {@link #message}
     * @param compiler does what {@link #compile} describes
     */
    static NamedRule withArguments(
            String name, String message, Function<List<@Nullable Object>, Predicate<Object>> compiler) {
        return new NamedRule() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public String message() {
                return message;
            }

            @Override
            public Predicate<Object> compile(List<@Nullable Object> arguments) {
                return compiler.apply(arguments);
            }
        };
    }

    /**
     * The name in rule strings: letters, digits and underscores, in any case. It cannot be the name of one of
     * Luminova's rules. A name that only Laravel has may be taken, and then means this rule.
     */
    String name();

    /** The default message, which may use {@code {field}}, {@code {rule}}, {@code {value}} and {@code {0}}. */
    default String message() {
        return "The {field} field is not valid.";
    }

    /**
     * Makes the test for one use of the rule, when the rule string is compiled. The test never sees null.
     *
     * @param arguments each a String, Number, Boolean, List, Map or null
     * @throws IllegalArgumentException to refuse the arguments
     */
    Predicate<Object> compile(List<@Nullable Object> arguments);
}
