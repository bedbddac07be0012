package io.luminova.validation;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A rule of the application's own. Define it as a bean, or add it to a {@link RuleSet.Builder}, and rule strings can
 * use its name. It must be thread-safe.
 */
public interface NamedRule {
    /** A rule without arguments. */
    static NamedRule of(String name, String message, Predicate<Object> test) {
        return withArguments(name, message, arguments -> {
            if (!arguments.isEmpty()) {
                throw new IllegalArgumentException("It takes none.");
            }
            return test;
        });
    }

    /** A rule whose test depends on its arguments. See {@link #compile}. */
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

    /** Letters, digits and underscores, and not the name of one of Luminova's rules. A name that only Laravel has may be
     * taken, and then means this rule. Case does not matter. */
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
