package io.luminova.validation.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.luminova.validation.ValidationFailedException;
import io.luminova.validation.Violation;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LaravelErrorsTest {
    private static final Violation SHORT = new Violation("items[0].sku", "min", "Too short.");
    private static final Violation TAKEN = new Violation("email", "unique", "Taken.");
    private static final Violation ODD = new Violation("items[0].sku", "alpha", "Only letters.");

    @ParameterizedTest
    @CsvSource({"email,email", "items[0].sku,items.0.sku", "[1][2],1.2", "prices[eur],prices.eur", "a\\.b,a.b", "'',''"
    })
    void aKeyHasPointsBetweenItsSteps(String field, String key) {
        assertThat(LaravelErrors.keyOf(field)).isEqualTo(key);
    }

    @Test
    void messagesAreGroupedByField() {
        assertThat(bodyOf(SHORT, TAKEN, ODD))
                .containsExactly(
                        entry("message", "Too short. (and 2 more errors)"),
                        entry(
                                "errors",
                                Map.of(
                                        "items.0.sku",
                                        List.of("Too short.", "Only letters."),
                                        "email",
                                        List.of("Taken."))));
    }

    @Test
    void theMessageCountsOnlyTheOtherErrors() {
        assertThat(bodyOf(TAKEN)).containsEntry("message", "Taken.");
        assertThat(bodyOf(TAKEN, ODD)).containsEntry("message", "Taken. (and 1 more error)");
    }

    private static Map<String, Object> bodyOf(Violation... violations) {
        return LaravelErrors.bodyOf(new ValidationFailedException(List.of(violations)));
    }
}
