package io.luminova.integration.openapi;

import static io.luminova.integration.openapi.Documents.assertJson;
import static io.luminova.integration.openapi.Documents.operation;
import static io.luminova.integration.openapi.Documents.operations;
import static io.luminova.integration.openapi.Documents.parameters;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.RouteError;
import io.luminova.routing.Router;
import io.luminova.routing.Routes;
import io.luminova.routing.Segments;
import io.luminova.routing.Status;
import io.luminova.routing.Verb;
import io.swagger.v3.oas.annotations.Hidden;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.enums.SecuritySchemeType;
import io.swagger.v3.oas.annotations.security.SecurityRequirement;
import io.swagger.v3.oas.annotations.security.SecurityScheme;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springdoc.core.models.GroupedOpenApi;
import org.springdoc.webmvc.core.providers.SpringWebMvcProvider;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.stereotype.Controller;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.function.ServerResponse;
import tools.jackson.databind.JsonNode;

class RouteDocumentTest {
    private static JsonNode document;
    private static JsonNode group;

    record Post(long id, String title) {}

    static class Archive {
        public String getSecret() {
            return "";
        }
    }

    @RestController
    @Tag(name = "posts")
    @SecurityScheme(name = "token", type = SecuritySchemeType.HTTP, scheme = "bearer")
    static class Posts {
        @Operation(summary = "Reads one post")
        @SecurityRequirement(name = "token")
        @Route(value = "/api/posts/(:int)", aliases = "/api/articles/(:int)")
        Post show(@Parameter(description = "The post's number") long id, Archive archive) {
            return new Post(id, archive.getSecret());
        }

        @Route("/api/posts/(:uuid)")
        void byKey(UUID id, Routes routes, Segments segments, HttpServletRequest request) {}

        @Operation(operationId = "archive")
        @Route("/api/archive/(:int)/(:?int)")
        void months(int year, Optional<Integer> month, @RequestParam(defaultValue = "1") int page) {}

        @Route(value = "/api/posts/{id:(:int)}", methods = Verb.DELETE)
        Status delete(@PathVariable("id") long number) {
            return Status.SUCCESS;
        }

        @Route("/api/tags/(:alphabet)/(new|top)")
        void list(@PathVariable("1") String tag) {}

        @Route(value = "/api/report", produces = "text/csv")
        String csv() {
            return "";
        }

        @Route(value = "/api/report", produces = "application/json")
        Post report() {
            return null;
        }

        @Hidden
        @Route("/api/hidden")
        void hidden() {}

        @Route(value = "/api/(:root)", middleware = Middleware.BEFORE)
        void guard() {}

        @Route(value = "/api/(:root)", error = true)
        void failed(RouteError error) {}
    }

    @Hidden
    static class Internal {
        @Route("/internal")
        void internal() {}
    }

    static class PlainBean {
        @Route(value = "/any", methods = Verb.ANY)
        void any() {}

        @Route(value = "/any", methods = Verb.PUT)
        void put() {}

        @Route(value = "/search", methods = Verb.QUERY)
        void search() {}

        Post referenced(int number) {
            return new Post(number, "");
        }
    }

    @Controller
    static class Pages {
        @Route("/home")
        String home(Model model) {
            return "home";
        }

        @GetMapping("/spring/page")
        String page() {
            return "page";
        }

        @ResponseBody
        @GetMapping("/spring/body")
        String body() {
            return "";
        }
    }

    @RestController
    static class Springs {
        @GetMapping("/spring/posts/{id}")
        Post list(@PathVariable String id, @RequestParam String q) {
            return new Post(0, id + q);
        }
    }

    @Tag(name = "blog")
    static class BlogRoutes implements RouteConfigurer {
        @Override
        public void configure(Router router) {
            router.get("/blog/(:int)/{slug}", request -> ServerResponse.ok().build());
            router.get(
                    "/spring/posts/{id:(:int)}", request -> ServerResponse.ok().build());
            router.get("/files/(:root)", request -> ServerResponse.ok().build());
            router.get(
                    "/odd/a\\*b/(:alphabet)(:int)-(:version).json",
                    request -> ServerResponse.ok().build());
            router.post("/referenced/(:int)", "PlainBean::referenced");
        }
    }

    private static WebApplicationContextRunner application() {
        return Documents.withSpringdoc()
                .withBean("plainBean", PlainBean.class)
                .withBean("springs", Springs.class)
                .withBean("pages", Pages.class)
                .withUserConfiguration(Posts.class, Archive.class, Internal.class, BlogRoutes.class);
    }

    @BeforeAll
    static void readDocuments() {
        application()
                .withBean(
                        GroupedOpenApi.class,
                        () -> GroupedOpenApi.builder()
                                .group("some")
                                .pathsToMatch("/api/posts/**", "/blog/**")
                                .build())
                .run(context -> {
                    document = Documents.read(context, "/v3/api-docs");
                    group = Documents.read(context, "/v3/api-docs/some");
                    // Describing a method must not change how it is called.
                    assertThat(MockMvcBuilders.webAppContextSetup(context)
                                    .build()
                                    .perform(get("/api/posts/7"))
                                    .andReturn()
                                    .getResponse()
                                    .getContentAsString())
                            .contains("\"id\":7");
                });
    }

    @Test
    void everyRouteAppearsAndNothingElse() {
        assertThat(operations(document))
                .containsOnlyKeys(
                        "get /api/posts/{id}",
                        "get /api/posts/{id2}",
                        "delete /api/posts/{id}",
                        "get /api/articles/{id}",
                        "get /api/archive/{year}",
                        "get /api/archive/{year}/{month}",
                        "get /api/tags/{tag}/{param2}",
                        "get /api/report",
                        "get /any",
                        "post /any",
                        "put /any",
                        "patch /any",
                        "delete /any",
                        "get /home",
                        "get /blog/{param1}/{slug}",
                        "get /files",
                        "get /files/{path}",
                        "get /odd/a%2Ab/{param1}{param2}-{param3}.json",
                        "post /referenced/{number}",
                        "get /spring/posts/{id2}",
                        "get /spring/posts/{id}",
                        "get /spring/body");
    }

    @Test
    void placeholdersAreTypedPathParameters() {
        assertJson(
                operation(document, "get /api/articles/{id}").path("parameters"),
                "[{name:'id', in:'path', description:\"The post's number\", required:true, schema:{type:'integer', format:'int64', minimum:0}}]");
        assertJson(
                operation(document, "get /blog/{param1}/{slug}").path("parameters"),
                "[{name:'param1', in:'path', required:true, schema:{type:'integer', minimum:0}}, {name:'slug', in:'path', required:true, schema:{type:'string'}}]");
        JsonNode tags = operation(document, "get /api/tags/{tag}/{param2}");
        assertJson(tags.at("/parameters/0/schema"), "{type:'string', pattern:'^[a-zA-Z]+$'}");
        assertJson(tags.at("/parameters/1/schema"), "{type:'string', enum:['new','top']}");
        assertJson(
                operation(document, "delete /api/posts/{id}").at("/parameters/0/schema"),
                "{type:'integer', format:'int64', minimum:0}");
    }

    @Test
    void routesThatDifferOnlyInAPlaceholderKeepTheirOwnOperations() {
        assertThat(operation(document, "get /api/posts/{id}")
                        .at("/parameters/0/schema/format")
                        .asString())
                .isEqualTo("uuid");
        assertThat(operation(document, "get /api/posts/{id2}")
                        .at("/parameters/0/schema/format")
                        .asString())
                .isEqualTo("int64");
    }

    @Test
    void anOptionalSegmentIsAParameterOnlyOfTheLongerPath() {
        assertThat(parameters(operation(document, "get /api/archive/{year}")))
                .containsExactly("path year", "query page");
        assertThat(parameters(operation(document, "get /api/archive/{year}/{month}")))
                .containsExactly("path year", "path month", "query page");
    }

    @Test
    void suppliedArgumentsAreNoParameters() {
        assertThat(parameters(operation(document, "get /api/posts/{id}"))).containsExactly("path id");
        assertThat(document.at("/components/schemas").propertyNames()).containsExactly("Post");
    }

    @Test
    void swaggersAnnotationsApply() {
        JsonNode show = operation(document, "get /api/articles/{id}");
        assertThat(show.path("summary").asString()).isEqualTo("Reads one post");
        assertJson(show.path("tags"), "['posts']");
        assertJson(show.path("security"), "[{token:[]}]");
        assertJson(operation(document, "get /files").path("tags"), "['blog']");
    }

    @Test
    void responsesFollowTheResult() {
        assertJson(
                operation(document, "post /referenced/{number}").path("responses"),
                "{'200':{description:'OK', content:{'*/*':{schema:{$ref:'#/components/schemas/Post'}}}}}");
        assertJson(operation(document, "delete /api/posts/{id}").path("responses"), "{'200':{description:'OK'}}");
        assertJson(operation(document, "get /files").path("responses"), "{'200':{description:'OK'}}");
        assertJson(
                operation(document, "get /home").at("/responses/200/content"),
                "{'text/html':{schema:{type:'string'}}}");
        assertThat(operation(document, "get /api/report")
                        .at("/responses/200/content")
                        .propertyNames())
                .containsExactlyInAnyOrder("text/csv", "application/json");
    }

    @Test
    void operationIdsAreUniqueAndNamedAfterTheWinningMethod() {
        assertThat(operations(document).values().stream()
                        .map(operation -> operation.path("operationId").asString()))
                .doesNotHaveDuplicates()
                .contains("archive", "archive2", "show", "show2", "put", "list", "list2", "getBlogParam1Slug");
        assertThat(operation(document, "put /any").path("operationId").asString())
                .isEqualTo("put");
        assertThat(operation(document, "get /api/posts/{id2}")
                        .path("operationId")
                        .asString())
                .isEqualTo("show");
    }

    @Test
    void aGroupFiltersRoutesAndDescribesThemAlike() {
        assertThat(operations(group))
                .containsOnlyKeys(
                        "get /api/posts/{id}",
                        "get /api/posts/{id2}",
                        "delete /api/posts/{id}",
                        "get /blog/{param1}/{slug}");
        assertThat(operations(document)).containsAllEntriesOf(operations(group));
    }

    @Test
    void springsControllersAreDocumentedAsWithoutLuminova() {
        JsonNode before = Documents.of(Documents.withSpringdoc()
                .withPropertyValues("luminova.enabled=false")
                .withBean("springs", Springs.class));
        assertThat(operations(before)).containsOnlyKeys("get /spring/posts/{id}");
        assertThat(operations(document)).containsAllEntriesOf(operations(before));
    }

    @Test
    void version30HasTheSameOperationsEvenWhenPreLoadedAndFlattened() {
        JsonNode older = Documents.of(application()
                .withPropertyValues(
                        "springdoc.api-docs.version=openapi_3_0",
                        "springdoc.pre-loading-enabled=true",
                        "springdoc.default-flat-param-object=true",
                        "springdoc.paths-to-exclude=/any",
                        "springdoc.packages-to-scan=io.luminova.integration.openapi"));
        Map<String, JsonNode> expected = operations(document);
        expected.keySet().removeIf(name -> name.endsWith(" /any"));
        assertThat(older.path("openapi").asString()).startsWith("3.0");
        assertThat(document.path("openapi").asString()).startsWith("3.1");
        assertThat(operations(older)).containsOnlyKeys(expected.keySet());
        expected.forEach((name, operation) ->
                assertThat(parameters(operation(older, name))).isEqualTo(parameters(operation)));
    }

    @Test
    void routesWorkWithoutSpringdoc() {
        Documents.withoutSpringdoc()
                .withClassLoader(new FilteredClassLoader("org.springdoc", "io.swagger"))
                .withBean(PlainBean.class)
                .run(context -> {
                    assertThat(context)
                            .doesNotHaveBean("luminovaSpringWebProvider")
                            .doesNotHaveBean("luminovaOperationCustomizer");
                    assertThat(MockMvcBuilders.webAppContextSetup(context)
                                    .build()
                                    .perform(get("/any"))
                                    .andReturn()
                                    .getResponse()
                                    .getStatus())
                            .isEqualTo(200);
                });
    }

    @Test
    void itStaysOffWhenSpringdocIsSwitchedOff() {
        application()
                .withPropertyValues("springdoc.api-docs.enabled=false")
                .run(context -> assertThat(context).doesNotHaveBean(RoutesWebProvider.class));
    }

    @Test
    void itBacksOffFromTheApplicationsOwnProvider() {
        application()
                .withBean(SpringWebMvcProvider.class, () -> new SpringWebMvcProvider(Optional.empty()))
                .run(context -> assertThat(context).doesNotHaveBean(RoutesWebProvider.class));
    }
}
