package io.luminova.integration.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Route;
import io.luminova.routing.Verb;
import io.luminova.validation.Input;
import io.luminova.validation.RuleSet;
import io.luminova.validation.RuleSets;
import io.luminova.validation.RuleSyntaxException;
import io.luminova.validation.Validate;
import io.luminova.validation.rule.engine.RuleOutline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Holds the document against the rules themselves, for seeded combinations of rules and many values. */
class ConstraintSoundnessTest {
    private static final List<String> RULES = List.of(
            "string",
            "alphabet",
            "alphanumeric",
            "hexadecimal",
            "digit",
            "luhn",
            "username",
            "username(false)",
            "phone(2,12)",
            "is_list",
            "match(^[a-c]+$)",
            "match(/^abc$/i)",
            "match(^\\S+$)",
            "match(^.{2}$)",
            "email",
            "url",
            "json",
            "scheme(https)",
            "ip",
            "ip(4)",
            "uuid",
            "path",
            "date",
            "date(yyyy-MM-dd)",
            "date(dd.MM.yyyy)",
            "numeric",
            "integer",
            "integer(positive)",
            "float(negative)",
            "decimal",
            "boolean",
            "binary",
            "latitude",
            "longitude",
            "latlng",
            "min(2)",
            "min(1.5)",
            "max(2)",
            "max(-1)",
            "max(1e999999999)",
            "fixed(3)",
            "between(1,3)",
            "minlimit(2)",
            "maxlimit(2)",
            "limit(2)",
            "minlength(2)",
            "maxlength(2)",
            "length(3)",
            "minsize(2)",
            "maxsize(1)",
            "size(2)",
            "array",
            "distinct",
            "keys_exists([a])",
            "key_exists([a, b])",
            "in_array([a, abc])",
            "in_array([1, 2])",
            "in_array([1, 2.5], false)",
            "in_array([a, 1, null])",
            "not_in([a, abc])",
            "not_in([1])",
            "is_value(abc)",
            "is_value(true)",
            "is_value([a])",
            "min:2",
            "max:2",
            "size:3",
            "between:1,3",
            "gt:1",
            "gte:2",
            "lt:2",
            "lte:2.5",
            "integer:strict",
            "numeric:strict",
            "boolean:strict",
            "decimal:1",
            "digits:2",
            "digits_between:1,2",
            "min_digits:2",
            "max_digits:1",
            "multiple_of:0.5",
            "multiple_of:-2",
            "in:a,abc",
            "in:1,2",
            "in:a,2",
            "in:2.5,1",
            "not_in:a,abc",
            "not_in:1,2",
            "array:a,b",
            "array_keys:a,b",
            "base64",
            "integer(unsigned)",
            "uuid:0",
            "list",
            "required_array_keys:a",
            "in_array_keys:a,b",
            "contains:a",
            "doesnt_contain:a",
            "distinct:strict",
            "alpha",
            "alpha:ascii",
            "alpha_num",
            "alpha_num:ascii",
            "alpha_dash",
            "alpha_dash:ascii",
            "ascii",
            "lowercase",
            "uppercase",
            "starts_with:a,+",
            "ends_with:.c,2",
            "doesnt_start_with:a",
            "doesnt_end_with:c",
            "regex:/^[a-c]+$/",
            "regex:/^.{4,}$/",
            "regex:/^[^a]{3,}$/",
            "regex:/^(a$|2)/",
            "regex:/^\\w+$/u",
            "not_regex:/a/",
            "email:filter",
            "url:https",
            "ipv4",
            "ipv6",
            "mac_address",
            "ulid",
            "hex_color",
            "encoding:UTF-8",
            "date|max:30",
            "date_format:Y-m-d",
            "date_format:Y-m-d,d.m.Y",
            "after:2030-01-01",
            "after_or_equal:2030-01-01",
            "before:2031-01-01",
            "before_or_equal:2031-01-01",
            "date_equals:2030-01-31",
            "timezone",
            "accepted",
            "declined",
            "prohibited",
            "missing",
            "exclude|digit",
            "bail",
            "file",
            "image",
            "mimes:png",
            "mimetypes:image/png",
            "extensions:png",
            "dimensions:width=1",
            "in_array:other.*",
            "gt:other|max:2",
            "exclude_without:other|max:2");

    private static final List<String> LEADS = List.of(
            "",
            "required|",
            "nullable|",
            "trim|",
            "default(abc)|",
            "default(2)|",
            "default([a])|",
            "string|",
            "array|",
            "numeric|",
            "sometimes|required|",
            "filled|",
            "nullable|filled|",
            "present|",
            "nullable|present|",
            "integer|max:99|",
            "array|max:9|");
    private static final List<String> CONTAINERS = List.of(
            "array",
            "distinct",
            "minsize(2)",
            "max(1)",
            "keys_exists([a])",
            "in_array([a, abc])",
            "max:1",
            "sometimes",
            "exclude_without:other",
            "array:a",
            "array|in:a,abc");
    private static final List<String> PARTS = List.of(".*", ".a", ".b", ".0", ".*.a", ".a.a");

    private static final JsonNode VALUES = Documents.json("""
            [null, '', '    ', 'a', 'abc', 'ABC', ' abc ', 'a b', '😀😀', '0', '2', '18', '002', '-1', '+2', '1.0', '2.5', 'yes', 'a,b', '1,2', 'a_b.c',
             '+1 (23) 4-5', 'a@b.cd', 'https://b.cd/e', '1.2.3.4', '::1', '123e4567-e89b-42d3-a456-426614174000', '2030-01-31', '2030-01-31T10:00',
             '+12030-01-31', '31.01.2030', '2030-01-31 10:00', '9 March 2030', 'abc\\n', 'a\\n', ' 2', 'José', 'a-b_1', 'UTC', '#a0F',
             '01ARZ3NDEKTSV4RRFFQ69g5fav', '00:1a:2B:3c:4d:5e', '001a.2b3c.4d5e', 0, 1, 2, 3, 18, -1, -90, 180, 0.5, -0.5, 1.0, 2.5, true, false,
             [], ['a'], [' a '], [''], [null], ['a', 'a'], ['a', 'abc'], [1, 2], [1, 2, 3], [[]], [{}], [{a:'abc'}], [{a:2}],
             {}, {a:null}, {a:''}, {a:'a'}, {a:' abc '}, {a:2}, {b:'abc'}, {a:'abc', b:2}, {a:{}}, {a:{a:'abc'}}, {a:[1, 2]}, {'0':'abc'}]""");

    private static final List<Map<String, String>> CASES = cases();

    static class Api {
        @Route(value = "/all", methods = Verb.POST, consumes = "application/json")
        void all(@Validate("all") Input input) {}
    }

    /** Many cases leave their measure open, and each would get a warning. */
    @BeforeAll
    static void silenceWarnings() {
        setLogLevel(LogLevel.ERROR);
    }

    @AfterAll
    static void restoreWarnings() {
        setLogLevel(null);
    }

    private static void setLogLevel(LogLevel level) {
        LoggingSystem.get(RuleSets.class.getClassLoader()).setLogLevel(RuleSets.class.getName(), level);
    }

    /** The fields of case 7 are f7 and its parts. */
    private static List<Map<String, String>> cases() {
        Random random = new Random(8);
        List<Map<String, String>> cases = new ArrayList<>();
        for (String lead : LEADS) {
            RULES.forEach(rule -> cases.add(Map.of("f" + cases.size(), lead + rule)));
        }
        for (int i = 0; i < 1200; i++) {
            String name = "f" + cases.size();
            Map<String, String> fields = new LinkedHashMap<>();
            if (i < 600 || random.nextBoolean()) {
                fields.put(
                        name,
                        pick(LEADS, random)
                                + (i < 600
                                        ? pick(RULES, random) + "|" + pick(RULES, random)
                                        : pick(CONTAINERS, random)));
            }
            for (int part = i < 600 ? 0 : 1 + random.nextInt(2); part > 0; part--) {
                fields.put(
                        name + pick(PARTS, random),
                        pick(LEADS, random)
                                + pick(
                                        List.of(
                                                "string",
                                                "min(2)",
                                                "max(3)",
                                                "in_array([a, abc, 2])",
                                                "min:2",
                                                "in:a,abc",
                                                "prohibited"),
                                        random));
            }
            cases.add(fields);
        }
        cases.removeIf(ConstraintSoundnessTest::isRefused);
        return cases;
    }

    private static boolean isRefused(Map<String, String> fields) {
        try {
            return RuleSet.of(fields).rules().isEmpty();
        } catch (RuleSyntaxException contradiction) {
            return true;
        }
    }

    private static String pick(List<String> options, Random random) {
        return options.get(random.nextInt(options.size()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"openapi_3_0", "openapi_3_1"})
    void theDocumentAcceptsAllThatTheRulesAccept(String version) {
        Map<String, String> all = new LinkedHashMap<>();
        CASES.forEach(all::putAll);
        JsonNode document = Documents.of(Documents.withSpringdoc()
                .withPropertyValues("springdoc.api-docs.version=" + version)
                .withBean("all", RuleSet.class, () -> RuleSet.of(all))
                .withBean(Api.class));
        JsonNode schema = Documents.body(Documents.operation(document, "post /all"), "application/json");
        Set<String> required =
                schema.path("required").valueStream().map(JsonNode::asString).collect(Collectors.toSet());

        List<String> wronglyRejected = new ArrayList<>();
        int rightlyRejected = 0;
        for (int i = 0; i < CASES.size(); i++) {
            String name = CASES.get(i).keySet().iterator().next().replaceFirst("\\..*", "");
            RuleSet rules = RuleSet.of(CASES.get(i));
            JsonNode field = schema.path("properties").path(name);
            if (required.contains(name) && rules.validate(Map.of()).isValid()) {
                wronglyRejected.add(CASES.get(i) + " when absent");
            }
            for (JsonNode value : VALUES) {
                if (SchemaCheck.accepts(field, value)) {
                    continue;
                }
                if (rules.validate(Collections.singletonMap(
                                name, JsonMapper.shared().treeToValue(value, Object.class)))
                        .isValid()) {
                    wronglyRejected.add(CASES.get(i) + " accepts " + value + ", but not so " + field);
                } else {
                    rightlyRejected++;
                }
            }
        }
        assertThat(wronglyRejected).isEmpty();
        assertThat(rightlyRejected)
                .as("A document without constraints would pass too")
                .isGreaterThan(15_000);
    }

    @Test
    void everyRuleOnTheFieldsOwnValueIsTried() {
        Set<String> untried = new TreeSet<>(RuleOutline.builtInNames());
        CASES.forEach(fields -> fields.values()
                .forEach(rules -> RuleOutline.of(rules).rules().forEach(rule -> untried.remove(rule.name()))));
        assertThat(untried)
                .filteredOn(name -> !name.matches(".+_(if|unless|with|without)(_.+)?"))
                .containsOnly(
                        "none",
                        "fallback",
                        "lat",
                        "lng",
                        "regex",
                        "callable",
                        "int",
                        "bool",
                        "callback",
                        "exists",
                        "unique",
                        "equals",
                        "not_equal",
                        "same",
                        "different",
                        "confirmed",
                        "prohibits",
                        "active_url",
                        "current_password",
                        "password");
    }
}
