package io.luminova.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.luminova.acceptance.validation.RuleCase;
import io.luminova.validation.rule.engine.RuleOutline;
import io.luminova.validation.rule.value.Measure;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class RuleSetTest {
    @SuppressWarnings("unchecked")
    private static Map<String, Object> json(String text) {
        return RuleCase.JSON.readValue(text.replace('\'', '"'), Map.class);
    }

    private static RuleSet rules(String... namesAndRules) {
        RuleSet.Builder builder = RuleSet.builder();
        for (int i = 0; i < namesAndRules.length; i += 2) {
            builder.field(namesAndRules[i], namesAndRules[i + 1]);
        }
        return builder.build();
    }

    private static List<String> broken(RuleSet rules, String input) {
        return rules.validate(json(input)).errors().stream()
                .map(error -> error.field() + ":" + error.rule())
                .toList();
    }

    @Test
    void theBuilderTakesFieldsAndMessages() {
        RuleSet rules = RuleSet.builder()
                .field("name", "required|string|max:40")
                .field("age", "required|integer|min:18")
                .message("age.min", "Adults only.")
                .build();
        ValidationResult result = rules.validate(Map.of("name", "Ada", "age", 17));

        assertThat(result.errors()).hasSize(1);
        assertThat(result.firstMessage()).isEqualTo("Adults only.");
    }

    @Test
    void validatesWithNoApplicationContext() {
        RuleSet rules = RuleSet.of(Map.of("age", "required|integer|between(18,50)"));
        ValidationResult result = rules.validate(Map.of("age", "17", "admin", true));

        assertThat(result.isValid()).isFalse();
        assertThat(result.firstMessage()).isEqualTo("The age field must be between 18 and 50.");
        assertThat(result.data()).isEqualTo(Map.of("age", "17"));
        assertThatThrownBy(result::orThrow).isInstanceOf(ValidationFailedException.class);
    }

    @Test
    void errorsComeInOrderOfDeclarationAndRequiredEndsItsField() {
        RuleSet rules = rules("z", "email|required", "a", "minlength(5)|alphabet", "m", "integer");

        assertThat(broken(rules, "{'a': '1', 'z': ''}")).containsExactly("z:required", "a:minlength", "a:alphabet");
    }

    @Test
    void equalsFailsOnAMissingValueOnlyWhenTheOtherIsThere() {
        RuleSet rules = rules("confirm", "nullable|equals(password)", "next", "not_equal(password)");

        assertThat(broken(rules, "{}")).isEmpty();
        assertThat(broken(rules, "{'password': 'a', 'confirm': 'a', 'next': 'b'}"))
                .isEmpty();
        assertThat(broken(rules, "{'password': 'a', 'next': 'a'}")).containsExactly("confirm:equals", "next:not_equal");
        assertThat(broken(rules, "{'password': 'a', 'confirm': ''}")).containsExactly("confirm:equals");
        assertThat(broken(rules, "{'password': '1', 'confirm': 1}")).containsExactly("confirm:equals");
        assertThat(broken(rules, "{'confirm': 'a'}")).containsExactly("confirm:equals");
    }

    @Test
    void anotherFieldCanMakeAFieldRequired() {
        RuleSet rules = rules(
                "vat",
                "required_if(kind, company, trust)",
                "to",
                "required_if(gift, true)",
                "zip",
                "required_with(street)");

        assertThat(broken(rules, "{'kind': 'person', 'gift': false, 'street': ' '}"))
                .isEmpty();
        assertThat(broken(rules, "{'kind': 'trust', 'gift': 'on', 'street': 'x', 'zip': ''}"))
                .containsExactly("vat:required_if", "to:required_if", "zip:required_with");
        assertThat(broken(rules, "{'kind': 'trust', 'vat': 0, 'gift': true, 'to': 'x'}"))
                .isEmpty();
    }

    @Test
    void nestedFieldsAreReportedByPath() {
        RuleSet rules = rules(
                "address.city",
                "required",
                "items.*.sku",
                "required|distinct",
                "prices.*",
                "numeric",
                "pair.1",
                "integer");

        assertThat(broken(
                        rules,
                        "{'items': [{'sku': 'a'}, {'sku': 'a'}, {}], 'prices': {'eur': 'x'}, 'pair': ['a', 'b']}"))
                .containsExactly(
                        "address.city:required",
                        "items[1].sku:distinct",
                        "items[2].sku:required",
                        "prices[eur]:numeric",
                        "pair[1]:integer");
    }

    @Test
    void aRuleInAnItemReadsThatItemsOtherFields() {
        RuleSet rules = rules(
                "users.*.pin", "string", "users.*.again", "equals(pin)", "users.*.why", "required_if(users.*.pin, 0)");

        assertThat(broken(rules, "{'users': [{'pin': '1', 'again': '1'}, {'pin': '0', 'again': '1'}]}"))
                .containsExactly("users[1].again:equals", "users[1].why:required_if");
    }

    @Test
    void aLoneValueDoesNotEscapeTheRulesForItsParts() {
        RuleSet rules = rules("tags.*", "alphabet", "address.city", "string", "address.zip", "digit");

        assertThat(broken(rules, "{'tags': '<b>', 'address': ['x']}")).containsExactly("tags:array", "address:array");
    }

    @Test
    void aNullableParentMayBeLeftOutWithItsRequiredParts() {
        RuleSet rules = rules("address", "nullable|array", "address.city", "required");

        assertThat(broken(rules, "{}")).isEmpty();
        assertThat(broken(rules, "{'address': {'zip': 1}}")).containsExactly("address.city:required");
    }

    @Test
    void dataHoldsOnlyNamedFieldsTrimmedAndWithDefaults() {
        RuleSet rules = rules(
                "name",
                "trim|string",
                "country",
                "default(Unknown)",
                "note",
                "nullable",
                "absent",
                "string",
                "meta",
                "array",
                "page.size",
                "default(20)",
                "items",
                "array",
                "items.*.sku",
                "trim",
                "items.*.qty",
                "default(1)");
        String text =
                "{'name': ' Ada ', 'country': '', 'note': null, 'admin': true, 'meta': {'any': 1}, 'items': [{'sku': ' a', 'price': 0}]}";
        Map<String, Object> input = json(text);

        assertThat(rules.validate(input).data())
                .isEqualTo(
                        json(
                                "{'name': 'Ada', 'country': 'Unknown', 'note': null, 'meta': {'any': 1}, 'page': {'size': 20}, 'items': [{'sku': 'a', 'qty': 1}]}"));
        assertThat(input).isEqualTo(json(text));
    }

    @Test
    void zeroAndFalseAreNotReplacedByADefault() {
        assertThat(rules("n", "default(5)", "b", "default(true)")
                        .validate(Map.of("n", 0, "b", false))
                        .data())
                .isEqualTo(Map.of("n", 0, "b", false));
    }

    @Test
    void rulesSeeTrimmedValuesOfItemsAndOtherFields() {
        RuleSet rules = rules("tags", "distinct", "tags.*", "trim", "a", "trim", "b", "equals(a)");

        assertThat(broken(rules, "{'tags': ['x', 'x '], 'a': ' 1', 'b': '1'}")).containsExactly("tags:distinct");
    }

    @Test
    void formValuesCompareAsTextAndALoneOneCanBeAList() {
        RuleSet rules = rules("level", "in_array([1, 2])", "tags", "maxsize(2)", "ids.*", "integer");
        Map<String, String> input = Map.of("level", "1", "tags", "a", "ids", "7");

        assertThat(rules.validateForm(input).orThrow())
                .isEqualTo(Map.of("level", "1", "tags", List.of("a"), "ids", List.of("7")));
        assertThat(rules.validate(input).errors()).hasSize(3);
    }

    @Test
    void javaValuesCountAsTheirKind() {
        RuleSet rules = rules(
                "id",
                "uuid",
                "day",
                "date",
                "n",
                "in_array([1])",
                "ints",
                "size(2)|distinct",
                "unit",
                "in_array([DAYS])",
                "x",
                "maxlimit(0.1)",
                "maybe",
                "email");

        assertThat(rules.validate(Map.of(
                                "id",
                                new UUID(1, 2),
                                "day",
                                LocalDate.of(2024, 1, 1),
                                "n",
                                1L,
                                "ints",
                                new int[] {1, 2},
                                "unit",
                                TimeUnit.DAYS,
                                "x",
                                0.1,
                                "maybe",
                                Optional.empty()))
                        .errors())
                .isEmpty();
        assertThat(rules("x", "numeric|min(0)")
                        .validate(Map.of("x", Double.POSITIVE_INFINITY))
                        .errors())
                .hasSize(2);
    }

    @Test
    void emailKeepsTheLengthLimitsOfSmtp() {
        Predicate<String> valid =
                address -> rules("e", "email").validate(Map.of("e", address)).isValid();
        String longest = "a".repeat(64) + "@" + "b".repeat(63) + "." + "c".repeat(63) + "." + "d".repeat(61);

        assertThat(valid)
                .accepts(longest)
                .rejects(longest + "d", "a".repeat(65) + "@b.co", "a@" + "b".repeat(64) + ".co");
    }

    @Test
    void reportsAtMostAHundredViolationsUnlessToldOtherwise() {
        Map<String, Object> input = Map.of("n", Collections.nCopies(1_000, "x"));

        assertThat(rules("n.*", "integer").validate(input).errors()).hasSize(100);
        assertThat(RuleSet.builder()
                        .field("n.*", "integer")
                        .maxViolations(3)
                        .build()
                        .validate(input)
                        .errors())
                .hasSize(3);
    }

    @Test
    void aValueStaysTextInAMessage() {
        RuleSet rules =
                RuleSet.of(Map.of("a", "between(1,2)"), Map.of("a.between", "{field}/{rule}/{0}/{1}/{2}: {value}"));

        assertThat(rules.validate(Map.of("a", "${1+1} {field} {0} $1 \\")).firstMessage())
                .isEqualTo("a/between/1/2/{2}: ${1+1} {field} {0} $1 \\");
    }

    @Test
    void anOverrideMayUseTheRulesOtherName() {
        RuleSet rules = RuleSet.of(Map.of("a", "regex(x)"), Map.of("a.match", "No x."));

        assertThat(rules.validate(Map.of("a", "y")).errors()).containsExactly(new Violation("a", "regex", "No x."));
    }

    @Test
    void aBuilderTakesRulesAndCallbacksOfItsOwn() {
        RuleSet rules = RuleSet.builder()
                .rule(NamedRule.of("even", "{field} is odd.", value -> (Integer) value % 2 == 0))
                .callback("named", (value, field) -> field.equals(value))
                .field("n.*", "EVEN")
                .field("k.*", "callback(named)")
                .build();

        assertThat(broken(rules, "{'n': [2, 3, 'text'], 'k': ['k[0]', 'k[0]']}"))
                .containsExactly("n[1]:even", "n[2]:even", "k[1]:callback");
    }

    @Test
    void aCallbacksOwnFaultIsNotTakenForBadInput() {
        RuleSet rules = RuleSet.builder()
                .callback("unique", value -> {
                    throw new IllegalStateException("database down");
                })
                .field("a", "callback(unique)")
                .build();

        assertThatThrownBy(() -> rules.validate(Map.of("a", 1))).hasMessage("database down");
    }

    @Test
    void anOutlineGivesCanonicalNamesArgumentsAndMeasure() {
        RuleOutline outline = RuleOutline.of("none|max(9)|regex(a|b)|own(1, true, null, [0.5], {key: \"A\"}, text)");

        assertThat(outline.measure()).isEqualTo(Measure.LENGTH);
        assertThat(outline.rules())
                .extracting(RuleOutline.Entry::name)
                .containsExactly("nullable", "max", "match", "own");
        assertThat(outline.rules().get(3).arguments())
                .containsExactly(1, true, null, List.of(new BigDecimal("0.5")), Map.of("key", "A"), "text");
    }
}
