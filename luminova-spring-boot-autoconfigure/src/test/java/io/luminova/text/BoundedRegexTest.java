package io.luminova.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.luminova.text.BoundedRegex.BudgetExceededException;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class BoundedRegexTest {
    @Test
    void anOrdinaryExpressionReadsLongText() {
        assertThat(regex("([a-z]+)!").match("a".repeat(2_000_000) + "!").group(1))
                .hasSize(2_000_000);
    }

    @Test
    void runawayBacktrackingEndsWithAnException() {
        assertThatThrownBy(() -> regex("(.*a){12}b").match("a".repeat(500)))
                .isInstanceOf(BudgetExceededException.class);
    }

    @Test
    void deepRecursionEndsWithAnException() {
        assertThatThrownBy(() -> regex("(a|bc)*d").find("a".repeat(400_000)))
                .isInstanceOf(BudgetExceededException.class);
    }

    private static BoundedRegex regex(String expression) {
        return new BoundedRegex(Pattern.compile(expression));
    }
}
