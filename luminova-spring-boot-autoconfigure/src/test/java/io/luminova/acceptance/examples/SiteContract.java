package io.luminova.acceptance.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Routes;
import io.luminova.testing.TestApplication;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.thymeleaf.autoconfigure.ThymeleafAutoConfiguration;
import org.springframework.context.annotation.Import;
import org.springframework.http.MediaType;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.web.servlet.assertj.MvcTestResult;

/** What the example site answers, whether annotations or code declare its routes. */
@TestPropertySource(
        properties = {
            "luminova.validation.rule-sets.post.rules.title=required|string|max(255)",
            "luminova.validation.rule-sets.post.rules.content=required|string",
            "luminova.validation.rule-sets.post.messages.title.required=A post needs a title."
        })
abstract class SiteContract extends ExampleRequests {
    @TestApplication
    @ImportAutoConfiguration(ThymeleafAutoConfiguration.class)
    @Import({
        WebController.class,
        AdminController.class,
        InfoController.class,
        PostController.class,
        Posts.class,
        Errors.class
    })
    static class Site {}

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET /                    | 200 | Index of the site
            GET /home                | 200 | Index of the site
            POST /default            | 200 | Index of the site
            GET /about               | 200 | About
            GET /about-us            | 200 | About
            GET /company/about       | 200 | About
            GET /user                | 200 | <h1>Dashboard</h1>
            GET /user/ada.l          | 200 | Profile of ada.l
            POST /user/ada?email=a@b | 200 | "email":"a@b"
            GET /contact?name=Ada    | 200 | GET from Ada
            PATCH /contact?name=Ada  | 200 | PATCH from Ada
            GET /where/a/b/c         | 200 | where b c
            GET /admin/              | 200 | Dashboard from panel
            GET /admin/profile       | 200 | Profile from users
            GET /api/info            | 200 | {"status":"OK"}
            GET /api/entity          | 202 | {"status":"OK"}
            """)
    void routesAnswerWithViewsAndJson(String line, int status, String text) {
        assertAnswer(line, status, text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET /nothing        | 404 | Failure 404 in web
            GET /user/a!b       | 404 | Failure 404 in web
            GET /retired        | 410 | Failure 410 in web
            GET /unwritten      | 404 | Failure 404 in web
            GET /admin/nothing  | 404 | Failure 404 in admin
            POST /admin         | 405 | Failure 405 in admin
            GET /api/nothing    | 404 | "status":404
            GET /api/v1         | 501 | No such endpoint
            PUT /api/v1/nothing | 501 | No such endpoint
            """)
    void eachAreaHasItsOwnErrorHandler(String line, int status, String text) {
        assertAnswer(line, status, text);
    }

    @Test
    void aStrangerReachesOnlyTheLoginPageAndPathsOutsideTheGuard() {
        assertThat(mvc.get().uri("/user")).hasStatus(403).bodyText().contains("Failure 403 in web");
        assertThat(mvc.get().uri("/login")).hasStatusOk().hasBodyTextEqualTo("Sign in");
        assertThat(mvc.get().uri("/api/info")).hasStatusOk();
    }

    @Test
    void afterMiddlewareSetsAHeaderOnItsOwnPaths() {
        assertThat(request("GET /user/ada")).hasHeader("Cache-Control", "private");
        assertThat(request("GET /about")).doesNotContainHeader("Cache-Control");
    }

    @Test
    void aNamedRouteGivesItsAddress(@Autowired Routes routes) {
        assertThat(routes.url("profile", "ada")).isEqualTo("/user/ada");
        assertThat(request("GET /shop/me").contextPath("/shop")).hasRedirectedUrl("/shop/user/ada");
    }

    @Test
    void theApiAsksForAToken() {
        assertThat(mvc.get().uri("/api/v1/posts")).hasStatus(401).bodyText().contains("Unknown token");
        assertThat(mvc.delete().uri("/api/v1/posts/1")).hasStatus(401);
    }

    @Test
    void aPostIsCreatedReadUpdatedAndDeleted() {
        assertThat(send("POST /api/v1/posts", "First"))
                .hasStatus(201)
                .bodyText()
                .contains("\"id\":1");
        assertAnswer("GET /api/v1/posts", 200, "First");
        assertThat(send("PUT /api/v1/posts/1", "Second")).hasStatusOk();
        assertAnswer("GET /api/v1/posts/1", 200, "Second");
        assertThat(request("DELETE /api/v1/posts/1")).hasStatus(204);
        assertThat(request("GET /api/v1/posts/1")).hasStatus(404);
    }

    @Test
    void aPostWithoutATitleIsRefused() {
        assertThat(send("POST /api/v1/posts", "")).hasStatus(422).bodyText().contains("A post needs a title.");
    }

    private MvcTestResult send(String line, String title) {
        return request(line)
                .contentType(MediaType.APPLICATION_JSON)
                .content("{\"title\": \"" + title + "\", \"content\": \"Text\"}")
                .exchange();
    }
}
