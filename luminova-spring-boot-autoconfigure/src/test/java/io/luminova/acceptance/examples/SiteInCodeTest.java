package io.luminova.acceptance.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.RouteConfigurer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.web.servlet.function.ServerResponse;

@SpringBootTest(
        classes = {SiteContract.Site.class, SiteInCodeTest.RouteFiles.class},
        properties = "luminova.routing.annotations=false")
class SiteInCodeTest extends SiteContract {
    static class RouteFiles {
        @Bean
        RouteConfigurer contexts() {
            return router -> {
                router.context("web", "Errors::onWebError");
                router.context("api", "Errors::onApiError");
                router.context("admin", "Errors::onAdminError");
            };
        }

        @Bean
        RouteConfigurer web() {
            return router -> router.routes("web", web -> {
                web.scope(
                        "/",
                        List.of("api", "admin"),
                        site -> site.middleware("ANY", "/(:root)", "WebController::signedIn")
                                .except("/login"));
                web.get("/", "WebController::index").aliases("/home");
                web.capture("GET|POST", "/default", "WebController::index");
                web.get("/about", "WebController::about").aliases("/about-us", "/company/about");
                web.any("/contact", "WebController::contact");
                web.get("/where/(:root)", "WebController::where");
                for (String page : List.of("login", "me", "retired", "unwritten")) {
                    web.get("/" + page, "WebController::" + page);
                }
                web.bind("/user/(:root)", user -> {
                    user.after("ANY", "/(:root)", "WebController::keepPrivate");
                    user.get("/", "WebController::dashboard");
                    user.get("/(:username)", "WebController::profile").name("profile");
                    user.post("/(:username)", "WebController::update");
                });
            });
        }

        @Bean
        RouteConfigurer admin() {
            return router -> router.routes("admin", admin -> {
                admin.get("/admin/", "AdminController::index");
                admin.get("/profile", "AdminController::profile");
            });
        }

        @Bean
        RouteConfigurer api() {
            return router -> router.routes("api", api -> {
                api.get("/api/info", "InfoController::info");
                api.get("/entity", request -> ServerResponse.accepted().body(Map.of("status", "OK")));
                api.bind("/v1", v1 -> {
                    v1.middleware("ANY", "/posts/(:root)", "PostController::auth");
                    v1.any("/", "PostController::error");
                    v1.onError("PostController::error");
                    v1.get("/posts", "PostController::index");
                    v1.get("/posts/(:int)", "PostController::show");
                    v1.post("/posts", "PostController::create");
                    v1.put("/posts/(:int)", "PostController::update");
                    v1.delete("/posts/(:int)", "PostController::delete");
                });
            });
        }

        @Bean
        RouteConfigurer blog() {
            return router -> {
                router.pattern("slug", "[a-z0-9-]+");
                router.bind("/blog", blog -> {
                    blog.get("/", "WebController::index");
                    blog.get("/(:slug)", request -> ServerResponse.ok().body("Read " + request.pathVariable("1")));
                    blog.bind(
                            "/{post:(:slug)}/comments",
                            comments -> comments.get(
                                    "/(:int)", request -> ServerResponse.ok().body(request.pathVariables())));
                });
            };
        }

        @Bean
        RouteConfigurer journal() {
            return router -> {
                router.bind("/journal", journal -> {
                    journal.middleware(
                            "GET", "/?.*", request -> request.param("key").isPresent());
                    journal.after("GET", "/(:root)", (request, response) -> response.setHeader("X-Robots-Tag", "none"));
                    journal.get(
                            "/([a-zA-Z0-9]+)", request -> ServerResponse.ok().body(request.pathVariable("1")));
                });
                router.get(
                        "/journalists",
                        request ->
                                ServerResponse.ok().body(request.param("name").orElse("all")));
            };
        }

        @Bean
        RouteConfigurer verbs() {
            return router -> {
                router.patch("/verbs", request -> ServerResponse.ok().body("Patched"));
                router.options("/verbs", request -> ServerResponse.ok().body("Options"));
                router.capture(
                        "POST|GET|PUT", "/verbs", request -> ServerResponse.ok().body("Captured"));
            };
        }

        @Bean
        RouteConfigurer views() {
            return router -> {
                router.get("/welcome", request -> ServerResponse.ok().render("index", Map.of("title", "a lambda")));
                router.bind("/members", members -> {
                    members.viewFolder("users");
                    members.get("/", "WebController::dashboard");
                    members.get("/profile", request -> ServerResponse.ok().render("profile"));
                    members.bind("/staff", staff -> {
                        staff.viewFolder("panel");
                        staff.get("/", "WebController::dashboard");
                    });
                });
            };
        }

        @Bean
        RouteConfigurer shop() {
            return router -> {
                router.context(
                        "shop",
                        (request, error) ->
                                ServerResponse.status(error.status()).body("Shop: " + error.title()));
                router.onError(
                        "/shop/cart/(:root)",
                        request -> ServerResponse.status(404).body("No such cart"));
            };
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET /blog                   | 200 | Index of the site
            GET /blog/first-post        | 200 | Read first-post
            GET /blog/First_Post        | 404 | Failure 404 in web
            GET /blog/first/comments/7  | 200 | "post":"first"
            GET /blog/first/comments/7  | 200 | "1":"7"
            GET /journal/May1?key=1     | 200 | May1
            GET /journal/May1           | 403 | Failure 403 in web
            GET /journalists?name=Ada   | 200 | Ada
            PATCH /verbs                | 200 | Patched
            OPTIONS /verbs              | 200 | Options
            PUT /verbs                  | 200 | Captured
            GET /welcome                | 200 | Index of a lambda
            GET /members                | 200 | Dashboard from users
            GET /members/profile        | 200 | Profile from users
            GET /members/staff          | 200 | Dashboard from panel
            GET /shop/nothing           | 404 | Shop: Not Found
            GET /shop/cart/9            | 404 | No such cart
            """)
    void lambdasAndGroupsAnswer(String line, int status, String text) {
        assertAnswer(line, status, text);
    }

    @Test
    void aLambdaRunsAfterTheRoute() {
        assertThat(request("GET /journal/May1?key=1")).hasHeader("X-Robots-Tag", "none");
    }

    @Test
    void aMethodThatNoRouteTakesIsRefused() {
        assertThat(request("DELETE /verbs")).hasStatus(405).containsHeader("Allow");
    }
}
