package io.luminova.validation.rule;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A rule that the application adds. */
public interface CustomRule {
    /**
     * The test for one use of the rule.
     *
     * @throws IllegalArgumentException if the arguments do not suit the rule
     */
    Predicate<Object> compile(List<@Nullable Object> arguments);

    String message();
}
