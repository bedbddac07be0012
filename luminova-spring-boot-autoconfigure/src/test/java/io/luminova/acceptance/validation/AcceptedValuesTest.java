package io.luminova.acceptance.validation;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.validation.RuleSet;
import io.luminova.validation.Violation;
import io.luminova.validation.rule.engine.AcceptedData;
import io.luminova.validation.rule.syntax.DateText;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.mock.web.MockMultipartFile;
import org.springframework.mock.web.MockPart;
import org.springframework.web.multipart.MultipartFile;

/** What a rule set hands on for the values that it accepts. */
class AcceptedValuesTest {
    private static Object delivered(String rules, Object value) {
        Map<String, Object> data =
                RuleSet.of(Map.of("a", rules)).validate(Map.of("a", value)).orThrow();
        assertThat(data).containsKey("a");
        return data.get("a");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "date",
                "integer",
                "in_array([a])",
                "email",
                "boolean",
                "string|min(4)",
                "callback(java.lang.Boolean::parseBoolean)"
            })
    void anEmptyValueThatTheRulesWouldRefuseIsNull(String rules) {
        for (Object empty : List.of("", "   ", List.of(), Map.of())) {
            assertThat(delivered("nullable|" + rules, empty)).as("<%s>", empty).isNull();
        }
    }

    @Test
    void anEmptyValueThatTheRulesTakeStays() {
        assertThat(delivered("nullable|string|max(5)", "")).isEqualTo("");
        assertThat(delivered("nullable|array", List.of())).isEqualTo(List.of());
        assertThat(delivered("nullable|string", List.of())).isNull();
        assertThat(delivered("nullable|array", "")).isNull();
        assertThat(delivered("nullable|array|min(1)", List.of())).isNull();
    }

    @Test
    void emptyPartsAndParentsAreNullToo() {
        RuleSet rules = RuleSet.of(
                Map.of("items.*.qty", "nullable|integer", "address", "nullable|array", "address.city", "required"));

        Map<String, Object> data = rules.validate(Map.of("items", List.of(Map.of("qty", " ")), "address", Map.of()))
                .orThrow();

        assertThat(data)
                .containsEntry("items", List.of(Collections.singletonMap("qty", null)))
                .containsEntry("address", null);
    }

    @Test
    void theLastValueOfACheckboxCounts() {
        RuleSet rules =
                RuleSet.of(Map.of("news", "boolean", "terms", "is_value(true)", "email", "required_if(gift, true)"));
        List<String> ticked = List.of("0", "1");

        assertThat(rules.validateForm(Map.of("news", ticked, "terms", "on")).orThrow())
                .isEqualTo(Map.of("news", "1", "terms", "on"));
        assertThat(rules.validateForm(Map.of("terms", ticked)).isValid()).isTrue();
        assertThat(rules.validateForm(Map.of("news", List.of("x", "1"), "terms", "off", "gift", ticked))
                        .errors())
                .hasSize(3);
        assertThat(rules.validate(Map.of("news", ticked, "terms", "on")).errors())
                .hasSize(2);
    }

    @Test
    void aDateStaysTextAndRemembersHowItWasRead() {
        Map<String, Object> data = RuleSet.of(Map.of("days.*", "date(dd/MM/yyyy)", "at", "date"))
                .validate(Map.of("days", List.of("09/03/2031"), "at", "2031-03-09 08:15:00"))
                .orThrow();
        Map<String, ?> dated = AcceptedData.withDates(data);
        DateText day = (DateText) ((List<?>) dated.get("days")).get(0);
        DateText at = (DateText) dated.get("at");

        assertThat(data).isEqualTo(Map.of("days", List.of("09/03/2031"), "at", "2031-03-09 08:15:00"));
        assertThat(day.as(LocalDate.class)).isEqualTo(LocalDate.of(2031, 3, 9));
        assertThat(day.text()).isEqualTo("09/03/2031");
        assertThat(at.as(LocalDateTime.class)).isEqualTo(LocalDateTime.of(2031, 3, 9, 8, 15));
        assertThat(at.as(Instant.class)).isNull();
    }

    @Test
    void aFileInputThatWasLeftEmptyIsAbsent() {
        RuleSet rules = RuleSet.of(Map.of("photo", "required", "caption", "required_with(photo)"));
        MultipartFile unsent = new MockMultipartFile("photo", "", null, new byte[0]);
        MultipartFile sent = new MockMultipartFile("photo", "a.txt", null, new byte[] {1});

        for (Object empty : List.of(unsent, List.of(unsent), new MockPart("photo", "", new byte[0]))) {
            assertThat(rules.validate(Map.of("photo", empty)).errors())
                    .extracting(Violation::field)
                    .containsExactly("photo");
            assertThat(RuleSet.of(Map.of("photo", "image"))
                            .validate(Map.of("photo", empty))
                            .orThrow())
                    .isEmpty();
        }
        assertThat(rules.validate(Map.of("photo", sent, "caption", "A")).orThrow())
                .containsEntry("photo", sent);
    }

    @Test
    void aKeyMayHoldAPoint() {
        RuleSet rules = RuleSet.of(Map.of("v1\\.0", "required", "hosts.a\\.org", "equals(v1\\.0)"));
        Map<String, Object> input = Map.of("v1.0", "x", "hosts", Map.of("a.org", "x"));

        assertThat(rules.validate(input).orThrow()).isEqualTo(input);
        assertThat(rules.validate(Map.of()).firstMessage()).isEqualTo("The v1.0 field is required.");
    }
}
