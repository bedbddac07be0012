package io.luminova.integration.openapi;

import static io.luminova.integration.openapi.Documents.assertJson;
import static io.luminova.integration.openapi.Documents.body;
import static io.luminova.integration.openapi.Documents.operation;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Route;
import io.luminova.routing.Verb;
import io.luminova.validation.Input;
import io.luminova.validation.NamedRule;
import io.luminova.validation.RuleSet;
import io.luminova.validation.RuleSets;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.web.multipart.MultipartFile;
import tools.jackson.databind.JsonNode;

class LaravelRulesDocumentTest {
    private static final String FORM = "application/x-www-form-urlencoded";
    private static final String MULTIPART = "multipart/form-data";

    private static JsonNode document;

    record Stock(
            @Rules("required|min:1") int count,
            @Rules("max:2|in:a,b") List<String> tags) {}

    record Scan(@Rules("required|mimes:pdf|max:2048") MultipartFile page) {}

    static class Api {
        @Bean
        static NamedRule endsWith() {
            return NamedRule.withArguments("ends_with", "No.", arguments -> value -> true);
        }

        @Bean
        static RuleSet account(RuleSets sets) {
            return sets.builder()
                    .field("name", "required|max:255")
                    .field("password", "required|min:8|confirmed")
                    .field("role", "sometimes|required|in:admin,guest")
                    .field("level", "present|integer|in:1,2")
                    .field("price", "numeric|gt:0|lte:9.5|multiple_of:0.5")
                    .field("terms", "accepted")
                    .field("born", "date_format:Y-m-d|before:today")
                    .field("pin", "digits:4")
                    .field("code", "regex:/^[A-Z]{3}$/")
                    .field("site", "starts_with:a.,b|ends_with(x)")
                    .field("admin", "prohibited")
                    .field("vat", "exclude_if:role,guest|required|max:9")
                    .field("v1\\.0", "ipv4")
                    .build();
        }

        @Bean
        static RuleSet album(RuleSets sets) {
            return sets.builder()
                    .field("cover", "required|image|max:2048")
                    .field("photos.*", "mimes:png")
                    .build();
        }

        @Route(value = "/accounts", methods = Verb.POST)
        void account(@Validate("account") Input input) {}

        @Route(value = "/albums", methods = Verb.POST)
        void album(@Validate("album") Input input) {}

        @Route(value = "/stocks", methods = Verb.POST)
        void stock(@Validate Stock stock) {}

        @Route(value = "/scans", methods = Verb.POST)
        void scan(@Validate Scan scan) {}
    }

    @BeforeAll
    static void readDocument() {
        document = Documents.of(Documents.withSpringdoc().withUserConfiguration(Api.class));
    }

    @Test
    void aSetShowsWhatASchemaCanSay() {
        JsonNode account = body(operation(document, "post /accounts"), FORM);

        assertJson(account.path("required"), "['level', 'name', 'password', 'password_confirmation', 'terms']");
        assertJson(account.path("properties"), """
                {name: {type: 'string', minLength: 1, maxLength: 255},
                 password: {type: 'string', minLength: 8},
                 password_confirmation: {type: 'string', minLength: 8},
                 role: {type: 'string', minLength: 1, enum: ['admin', 'guest']},
                 level: {type: 'integer', enum: [1, 2]},
                 price: {type: 'number', exclusiveMinimum: 0, maximum: 9.5, multipleOf: 0.5},
                 terms: {type: 'boolean', enum: [true]},
                 born: {type: 'string', format: 'date'},
                 pin: {type: 'string', pattern: '^[0-9]{4}$'},
                 code: {type: 'string', pattern: '^[A-Z]{3}\\\\n?$'},
                 site: {type: 'string', pattern: '^(?:a\\\\.|b)'},
                 vat: {},
                 'v1.0': {type: 'string', format: 'ipv4'}}""");
    }

    @Test
    void aFileMakesTheBodyMultipart() {
        for (String name : List.of("post /albums", "post /scans")) {
            assertThat(operation(document, name)
                            .path("requestBody")
                            .path("content")
                            .propertyNames())
                    .containsExactly(MULTIPART);
        }
        assertJson(body(operation(document, "post /albums"), MULTIPART).path("properties"), """
                {cover: {type: 'string', format: 'binary'}, photos: {type: 'array', items: {type: 'string', format: 'binary'}}}""");
        assertJson(body(operation(document, "post /scans"), MULTIPART), """
                {type: 'object', required: ['page'], properties: {page: {type: 'string', format: 'binary'}}}""");
    }

    @Test
    void aJavaTypeSettlesWhatALimitMeasuresAndAPrimitiveCanBeRequired() {
        assertJson(body(operation(document, "post /stocks"), FORM), """
                {type: 'object', required: ['count'], properties: {
                  count: {type: 'integer', format: 'int32', minimum: 1},
                  tags: {type: 'array', maxItems: 2, items: {type: 'string', enum: ['a', 'b']}}}}""");
    }
}
