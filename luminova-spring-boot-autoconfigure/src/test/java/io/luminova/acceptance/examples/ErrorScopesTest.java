package io.luminova.acceptance.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Handler;
import io.luminova.routing.Middleware;
import io.luminova.routing.OnError;
import io.luminova.routing.Prefix;
import io.luminova.routing.Route;
import io.luminova.routing.RouteError;
import io.luminova.routing.Routes;
import io.luminova.routing.Status;
import io.luminova.routing.Verb;
import io.luminova.testing.TestApplication;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Import;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.RestController;

@SpringBootTest(
        classes = ErrorScopesTest.Site.class,
        properties = {
            "luminova.contexts.api.on-error=problem",
            "luminova.contexts.help.on-error=page",
            "luminova.contexts.hooks.on-error=Notices::onHookError"
        })
class ErrorScopesTest extends ExampleRequests {
    @TestApplication
    @Import({Notices.class, Pages.class, FooController.class, Downloads.class})
    static class Site {}

    @Component
    static class Notices {
        String onWebError() {
            return "Web";
        }

        String onAdminError() {
            return "Admin";
        }

        String onDashboardError() {
            return "Dashboard";
        }

        String onPanelError() {
            return "Panel";
        }

        String onHookError(RouteError error) {
            return "Hook " + error.path();
        }
    }

    /** Not a bean. */
    static class FooErrors {
        static Status onFooError(HttpServletResponse response, Routes routes) throws IOException {
            response.getWriter().write("Foo under " + routes.getSegment().prefix());
            return Status.SILENCE;
        }
    }

    @RestController
    @OnError(pattern = "/(:root)", handler = @Handler(type = Notices.class, method = "onWebError"))
    @OnError(context = "panel", handler = @Handler(type = Notices.class, method = "onPanelError"))
    @OnError(
            context = "admin",
            pattern = "/(?!dashboard/).*",
            handler = @Handler(type = Notices.class, method = "onAdminError"))
    @OnError(
            context = "admin",
            pattern = "/dashboard/(:root)",
            handler = @Handler(type = Notices.class, method = "onDashboardError"))
    @OnError(
            context = "bar",
            pattern = "/bar/(:root)",
            handler = @Handler(type = FooErrors.class, method = "onFooError"))
    static class Pages {
        @Route(aliases = {"/admin", "/admin/dashboard"})
        String home() {
            return "Home";
        }

        @Route(value = "/", methods = Verb.GET, middleware = Middleware.BEFORE)
        boolean open(HttpServletRequest request) {
            return request.getParameter("closed") == null;
        }
    }

    @Prefix(value = "/foo/(:root)", onError = @Handler(type = FooErrors.class, method = "onFooError"))
    static class FooController {}

    static class Downloads {
        @Route(value = "/downloads/(:root)", error = true)
        Object missing(String file) {
            return file.endsWith(".zip") ? "No archive " + file : Status.ERROR;
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET /                     | 200 | Home
            GET /admin/dashboard      | 200 | Home
            GET /?closed=1            | 403 | Web
            GET /admin?closed=1       | 200 | Home
            GET /account/page         | 404 | Web
            GET /web/page             | 404 | Web
            GET /panel/page           | 404 | Panel
            GET /admin/page           | 404 | Admin
            GET /admin/dashboard/page | 404 | Dashboard
            GET /foo/page             | 404 | Foo under foo
            GET /bar/page             | 404 | Foo under bar
            GET /downloads/a.zip      | 404 | No archive a.zip
            GET /downloads/a.txt      | 404 | Web
            """)
    void theMostSpecificScopeAnswers(String line, int status, String text) {
        assertAnswer(line, status, text);
    }

    @Test
    void propertiesNameAContextsHandler() {
        assertAnswer("POST /hooks/push", 404, "Hook /hooks/push");
        assertThat(request("GET /api/page")).hasStatus(404).hasContentType(MediaType.APPLICATION_PROBLEM_JSON);
        assertThat(request("GET /help/page")).hasStatus(404).hasContentTypeCompatibleWith(MediaType.TEXT_HTML);
    }
}
