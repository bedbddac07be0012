package io.luminova.acceptance.cache;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.PageCache;
import io.luminova.routing.Route;
import io.luminova.testing.RunningServer;
import io.luminova.testing.Wire;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.bind.annotation.RestController;

/** Cached routes that use the servlet API themselves. The judge is the same code on a route that is not cached. */
class OwnWritingTest {
    private static RunningServer server;

    @RestController
    static class Pages {
        @Route("/cached/(:string)")
        @PageCache
        void cached(String how, HttpServletRequest request, HttpServletResponse response) throws IOException {
            plain(how, request, response);
        }

        @Route("/plain/(:string)")
        void plain(String how, HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.setContentType("text/plain");
            response.getOutputStream().write('a');
            switch (how) {
                case "reset" -> response.reset();
                case "resetBuffer" -> response.resetBuffer();
                case "error" -> response.sendError(410);
                case "message" -> response.sendError(410, "gone");
                case "redirect" -> response.sendRedirect("/next");
                case "seeOther" -> response.sendRedirect("/next", 303);
                case "keepingTheBody" -> response.sendRedirect("/next", false);
                case "long" -> {
                    response.getOutputStream().flush();
                    response.getOutputStream().print("b".repeat(2000));
                }
                case "int" -> response.getOutputStream().print(request.getIntHeader("X-Number"));
                case "date" -> response.getOutputStream().print(request.getDateHeader("X-Date"));
                default -> throw new IllegalArgumentException(how);
            }
            if (how.startsWith("reset")) {
                response.getOutputStream().write('c');
            }
        }

        @Route(value = "/report", params = "year")
        @PageCache
        String report() {
            return "report";
        }

        @Route(value = "/feed", params = "live")
        String live() {
            return "live";
        }

        @Route("/feed")
        @PageCache
        String feed() {
            return "feed";
        }

        @Route("/(:string)")
        String other(String name) {
            return "other " + name;
        }
    }

    @BeforeAll
    static void start() {
        server = RunningServer.start(
                RunningServer.application(Pages.class),
                "luminova.page-cache.enabled=true",
                "luminova.page-cache.statics=txt",
                "luminova.page-cache.max-page-size=1KB");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static String answer(String path, String... headers) {
        Wire.Reply reply = server.send("GET " + path, headers);
        // The error page shows the time and the path.
        return reply.status() + " " + reply.header("Location") + " " + (reply.status() < 400 ? reply.body() : "");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"reset", "resetBuffer", "error", "message", "redirect", "seeOther", "keepingTheBody", "long"})
    void whatCannotBeStoredArrivesAsItWouldWithoutTheCache(String how) {
        String expected = answer("/plain/" + how);
        assertThat(answer("/cached/" + how)).isEqualTo(expected);
        assertThat(server.send("GET /cached/" + how).header("Cache-Status")).startsWith("luminova; fwd=miss; detail=");
    }

    @Test
    void aHeaderThatIsReadAsANumberOrADateTellsPagesApart() {
        for (int day : new int[] {1, 2, 1}) {
            String[] headers = {
                "X-Number: " + day, "X-Date: " + (day == 1 ? "Thu, 01" : "Fri, 02") + " Jan 1970 00:00:00 GMT"
            };
            assertThat(answer("/cached/int", headers)).isEqualTo(answer("/plain/int", headers));
            assertThat(answer("/cached/date", headers)).isEqualTo(answer("/plain/date", headers));
        }
        assertThat(server.send("GET /cached/int", "X-Number: 2").header("Cache-Status"))
                .endsWith("hit");
    }

    @Test
    void aSuffixThatEndsAtARouteWithoutTheCacheStaysPartOfTheName() {
        assertThat(server.send("GET /feed.txt").summary()).isEqualTo("200 feed");
        assertThat(server.send("GET /feed.txt?live").summary()).isEqualTo("200 other feed.txt");
        assertThat(server.send("GET /report.txt?year=1").summary()).isEqualTo("200 report");
        assertThat(server.send("GET /report.txt").summary()).isEqualTo("200 other report.txt");
    }
}
