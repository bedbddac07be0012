package io.luminova.integration.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import io.luminova.testing.TestApplication;
import io.swagger.v3.parser.OpenAPIV3Parser;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import org.springdoc.core.configuration.SpringDocConfiguration;
import org.springdoc.core.properties.SpringDocConfigProperties;
import org.springdoc.webmvc.core.configuration.MultipleOpenApiSupportConfiguration;
import org.springdoc.webmvc.core.configuration.SpringDocWebMvcConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.util.ClassUtils;
import org.springframework.web.context.WebApplicationContext;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Starts applications with springdoc, and reads their documents. */
final class Documents {
    private static final JsonMapper LENIENT = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_PROPERTY_NAMES)
            .build();

    private Documents() {}

    static WebApplicationContextRunner withoutSpringdoc() {
        return runner(List.of());
    }

    static WebApplicationContextRunner withSpringdoc() {
        return runner(List.of(
                SpringDocConfiguration.class,
                SpringDocConfigProperties.class,
                SpringDocWebMvcConfiguration.class,
                MultipleOpenApiSupportConfiguration.class));
    }

    private static WebApplicationContextRunner runner(List<Class<?>> more) {
        List<Class<?>> all = new ArrayList<>(more);
        ImportCandidates.load(TestApplication.class, null)
                .forEach(name -> all.add(ClassUtils.resolveClassName(name, null)));
        return new WebApplicationContextRunner().withConfiguration(AutoConfigurations.of(all.toArray(Class<?>[]::new)));
    }

    static JsonNode of(WebApplicationContextRunner application) {
        AtomicReference<JsonNode> document = new AtomicReference<>();
        application.run(context -> document.set(read(context, "/v3/api-docs")));
        return document.get();
    }

    /** Every document that a test looks at has passed swagger-parser. */
    static JsonNode read(WebApplicationContext context, String address) throws Exception {
        MockHttpServletResponse response = MockMvcBuilders.webAppContextSetup(context)
                .build()
                .perform(get(address))
                .andReturn()
                .getResponse();
        assertThat(response.getStatus()).isEqualTo(200);
        String text = response.getContentAsString(UTF_8);
        assertThat(new OpenAPIV3Parser().readContents(text).getMessages()).isEmpty();
        return JsonMapper.shared().readTree(text);
    }

    /** Reads JSON in which names need no quotes and text has single ones. */
    static JsonNode json(String text) {
        return LENIENT.readTree(text);
    }

    /** Each as in {@code get /posts/{id}}. */
    static Map<String, JsonNode> operations(JsonNode document) {
        Map<String, JsonNode> operations = new TreeMap<>();
        document.path("paths")
                .forEachEntry((path, item) ->
                        item.forEachEntry((verb, operation) -> operations.put(verb + " " + path, operation)));
        return operations;
    }

    static JsonNode operation(JsonNode document, String name) {
        assertThat(operations(document)).containsKey(name);
        return operations(document).get(name);
    }

    /** Each as in {@code path id}. */
    static List<String> parameters(JsonNode operation) {
        return operation
                .path("parameters")
                .valueStream()
                .map(parameter -> parameter.path("in").asString() + " "
                        + parameter.path("name").asString())
                .toList();
    }

    static JsonNode body(JsonNode operation, String type) {
        return operation.path("requestBody").path("content").path(type).path("schema");
    }

    /** The order of names does not count. */
    static void assertJson(JsonNode actual, String expected) {
        assertThat((Object) actual).isEqualTo(json(expected));
    }
}
