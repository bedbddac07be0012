package io.luminova.acceptance.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.luminova.validation.RuleSet;
import io.luminova.validation.RuleSyntaxException;
import io.luminova.validation.ValidationResult;
import io.luminova.validation.Violation;
import io.luminova.validation.rule.engine.RuleOutline;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import net.jqwik.api.statistics.Statistics;
import tools.jackson.core.JacksonException;

class RulePropertiesTest {
    private static final RuleSet EVERY_RULE = everyRule();

    private static RuleSet everyRule() {
        RuleSet.Builder builder = RuleSet.builder().maxViolations(Integer.MAX_VALUE);
        for (int i = 0; i < RuleCase.ALL.size(); i++) {
            builder.field("f" + i, RuleCase.ALL.get(i).rules());
        }
        return builder.field("a", "equals(b)|not_equal(b)|required_if(b, 1)|required_with(b)|distinct")
                .field("b.*.x", "trim|default(1)|distinct")
                .field("b.0", "required")
                .field(
                        "c",
                        "same:a|different:b|gt:b|after:b|in_array:b.*.x|prohibits:b|required_unless:b,1|max:1|confirmed")
                .field("d", "exclude_if:b,1|image|dimensions:width=1")
                .field("b.x.*", "min(1)")
                .message("a.not_equal", "{value}")
                .build();
    }

    @Property(seed = "1", tries = 4000)
    void anyRuleStringCompilesOrThrowsRuleSyntaxException(
            @ForAll("ruleStrings") String rules, @ForAll("values") Object value) {
        Throwable thrown =
                catchThrowable(() -> RuleSet.of(Map.of("a", rules)).validate(Collections.singletonMap("a", value)));

        Statistics.collect(thrown == null);
        Statistics.coverage(coverage -> coverage.check(true).count(compiled -> compiled > 100));
        if (thrown != null) {
            assertThat(thrown).isInstanceOf(RuleSyntaxException.class);
        }
    }

    @Property(seed = "2", tries = 400)
    void noValueMakesARuleThrow(@ForAll("values") Object value) {
        Map<String, Object> input = new HashMap<>(Collections.singletonMap("b", value));
        EVERY_RULE.rules().keySet().forEach(field -> input.put(field, value));

        for (ValidationResult result : List.of(EVERY_RULE.validate(input), EVERY_RULE.validateForm(input))) {
            assertThat(result.errors())
                    .isNotEmpty()
                    .noneMatch(error -> error.message().contains("{field}"));
            assertThat(result.data()).containsKey("a");
        }
    }

    @Property(seed = "3", tries = 1000)
    void numbersCompareAsBigDecimalsDo(@ForAll("numbers") String value, @ForAll("numbers") String limit) {
        boolean valid = RuleSet.of(Map.of("n", "maxlimit(" + limit + ")"))
                .validate(Map.of("n", value))
                .isValid();

        assertThat(valid).isEqualTo(new BigDecimal(value).compareTo(new BigDecimal(limit)) <= 0);
    }

    @Property(seed = "4", tries = 3000)
    void jsonAgreesWithJackson(@ForAll("nearJson") String text) {
        Throwable refused = catchThrowable(() -> RuleCase.JSON.readValue(text, Object.class));

        assertThat(RuleSet.of(Map.of("j", "json")).validate(Map.of("j", text)).isValid())
                .isEqualTo(!(refused instanceof JacksonException));
    }

    @Provide
    Arbitrary<String> ruleStrings() {
        Arbitrary<String> arguments = pieces(
                5,
                "1",
                "-2.5",
                "1e999999999",
                "99999999999",
                "a",
                "b.*",
                "true",
                "null",
                ",",
                ",",
                "[",
                "]",
                "[a,1]",
                "{",
                "}",
                ":",
                "(",
                ")",
                "|",
                "\"",
                "'",
                "\\",
                "\\Q",
                "$",
                "^",
                "(?m",
                "*",
                " ",
                "::",
                "/",
                "/u",
                "@",
                "y",
                "😀");
        Arbitrary<String> rule = Combinators.combine(Arbitraries.of(RuleOutline.builtInNames()), arguments)
                .as((name, inside) -> inside.length() % 2 == 0 ? name + "(" + inside + ")" : name + ":" + inside);
        return Arbitraries.frequencyOf(
                Tuple.of(8, rule.list().ofMinSize(1).ofMaxSize(2).map(rules -> String.join("|", rules))),
                Tuple.of(1, Arbitraries.strings().ofMaxLength(12)),
                Tuple.of(
                        1,
                        Arbitraries.of(
                                "is_value(" + "[".repeat(20_000), "match(" + "(".repeat(9_000) + ")".repeat(9_001))));
    }

    @Provide
    Arbitrary<Object> values() {
        List<Object> endless = new ArrayList<>();
        endless.add(endless);
        endless.add(endless);
        List<Object> odd = List.of(
                Double.NaN,
                Float.NEGATIVE_INFINITY,
                Long.MIN_VALUE,
                new BigDecimal("1e999999999"),
                BigInteger.TEN.pow(400),
                true,
                'c',
                new Object(),
                new int[] {1},
                new Object[] {null},
                new TreeMap<>(Map.of(1, 2)),
                Set.of("a"),
                Optional.of(1),
                LocalDate.MAX,
                TimeUnit.DAYS,
                new Violation("a", "b", "c"),
                "[".repeat(50_000),
                "9".repeat(50_000),
                "\uD800",
                endless);
        Arbitrary<Object> scalars = Arbitraries.oneOf(
                Arbitraries.integers().between(0, odd.size() - 1).<Object>map(index -> new Object[] {odd.get(index)}),
                Arbitraries.integers().between(0, odd.size() - 2).map(odd::get),
                Arbitraries.strings().ofMaxLength(8).asGeneric(),
                Arbitraries.integers().asGeneric(),
                pieces(
                                8, "a", "1", "@", ".", ":", "::", "//", "[", "]", "%", "\"", "\\", "-", "+", "e", ",",
                                "é", "T", "http://", " ")
                        .asGeneric());
        return Arbitraries.recursive(
                        () -> scalars,
                        inner -> Arbitraries.oneOf(
                                inner.injectNull(0.1).list().ofMaxSize(3).asGeneric(),
                                Arbitraries.maps(Arbitraries.of("x", "0", "name"), inner)
                                        .ofMaxSize(2)
                                        .asGeneric()),
                        0,
                        2)
                .injectNull(0.02);
    }

    @Provide
    Arbitrary<String> numbers() {
        return Combinators.combine(
                        Arbitraries.of("", "-", "+"),
                        Arbitraries.strings().withChars("019").ofMinLength(1).ofMaxLength(20),
                        Arbitraries.of("", "", ".0", ".01", ".10"),
                        Arbitraries.of("", "", "e1", "E-2", "e+19"))
                .as((sign, whole, fraction, exponent) -> sign + whole + fraction + exponent);
    }

    @Provide
    Arbitrary<String> nearJson() {
        return pieces(6, "[", "]", "{", "}", ",", "\"a\":", "\"b\"", "1", "0", "-", ".", "e", " ", "null", "[]", "{}");
    }

    private static Arbitrary<String> pieces(int most, String... pieces) {
        return Arbitraries.of(pieces).list().ofMaxSize(most).map(chosen -> String.join("", chosen));
    }
}
