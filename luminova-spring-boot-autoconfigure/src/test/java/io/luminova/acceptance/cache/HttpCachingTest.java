package io.luminova.acceptance.cache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.luminova.routing.CachedPages;
import io.luminova.routing.PageCache;
import io.luminova.routing.Route;
import io.luminova.routing.Verb;
import io.luminova.testing.ServedTwice;
import io.luminova.testing.TestApplication;
import io.luminova.testing.Wire.Reply;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.util.UriUtils;

/** The cache against RFC 9111. */
@SpringBootTest(
        classes = HttpCachingTest.App.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {ServedTwice.CONTEXT_PATH, ServedTwice.SERVLET_PATH, "luminova.page-cache.enabled=true"})
class HttpCachingTest extends ServedTwice {
    private static final String MODIFIED = "Wed, 01 Jan 2020 00:00:00 GMT";

    @TestApplication
    @RestController
    static class App {
        final AtomicInteger runs = new AtomicInteger();

        /** Answers with the headers of its query. */
        @Route("/page")
        @PageCache
        String page(@RequestParam Map<String, String> headers, HttpServletResponse response) {
            headers.forEach(response::setHeader);
            return "run " + runs.incrementAndGet();
        }

        @Route(value = "/page", methods = Verb.PUT)
        ResponseEntity<String> replace(@RequestParam int status) {
            return ResponseEntity.status(status).body("answer");
        }

        @DeleteMapping("/page")
        Callable<String> delete() {
            return () -> "deleted";
        }
    }

    @BeforeEach
    void startEmpty(@Autowired App app, @Autowired CachedPages pages) {
        pages.clear();
        app.runs.set(0);
    }

    private static String answering(String... headers) {
        return Stream.of(headers)
                .map(header -> header.split(": ", 2))
                .map(pair -> pair[0] + "=" + UriUtils.encode(pair[1], UTF_8))
                .collect(Collectors.joining("&", "GET /page?", ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Cache-Control: no-cache                          | run 2
            Cache-Control: public, No-Cache="X-A, X-B"       | run 2
            Cache-Control: max-age=0                         | run 2
            Cache-Control: max-age=soon                      | run 2
            Cache-Control: max-age=60, s-maxage=0            | run 2
            Cache-Control: max-age=60 & Age: 61              | run 2
            Expires: 0                                       | run 2
            Expires: Wed, 01 Jan 2020 00:00:00 GMT           | run 2
            Cache-Control: max-age="60", must-revalidate     | run 1
            Cache-Control: max-age=99999999999999999999      | run 1
            Cache-Control: max-age=0, s-maxage=60            | run 1
            Cache-Control: max-age=60 & Expires: 0           | run 1
            Cache-Control: note="a, private"                 | run 1
            Expires: Fri, 01 Jan 2100 00:00:00 GMT           | run 1
            """)
    void aResponseIsReusedOnlyWhileItSaysItIsFresh(String headers, String second) {
        real(answering(headers.split(" & ")));
        assertThat(real(answering(headers.split(" & "))).body()).isEqualTo(second);
    }

    @Test
    void aShorterLifetimeThanTheRoutesCounts() {
        String line = answering("Cache-Control: max-age=1");
        assertThat(real(line).header("Cache-Status")).contains("stored");
        await().until(() -> real(line).body().equals("run 2"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Cache-Control: no-cache       | run 2
            Pragma: no-cache              | run 2
            Cache-Control: max-age=0      | run 2
            Cache-Control: max-age=20     | run 2
            Cache-Control: min-fresh=600  | run 2
            Cache-Control: max-age=200    | run 1
            Cache-Control: min-fresh=10   | run 1
            Cache-Control: only-if-cached | run 1
            """)
    void aRequestCanAskForAFresherPageWhichIsThenKept(String header, String body) {
        String line = answering("Age: 30");
        real(line);
        assertThat(real(line, header).body()).isEqualTo(body);
        Reply later = real(line);
        assertThat(later.body()).isEqualTo(body);
        assertThat(Integer.parseInt(later.header("Age"))).isGreaterThanOrEqualTo(30);
    }

    @Test
    void aRequestCanForbidStoringOrRendering() {
        assertThat(real("GET /page", "Cache-Control: no-store").body()).isEqualTo("run 1");
        assertThat(real("GET /page", "Cache-Control: only-if-cached").status()).isEqualTo(504);
        assertThat(real("GET /page").body()).isEqualTo("run 2");
    }

    @Test
    void conditionsAreAnsweredFromTheStoredPage() {
        String line = answering("Last-Modified: " + MODIFIED);
        String etag = real(line).header("ETag");
        Reply known = real(line, "If-Modified-Since: " + MODIFIED);
        assertThat(known.summary()).isEqualTo("304");
        assertThat(known.header("ETag")).isEqualTo(etag);
        assertThat(real(line, "If-None-Match: \"a\", " + etag.substring(2)).status())
                .isEqualTo(304);
        assertThat(real(line, "If-None-Match: *").status()).isEqualTo(304);
        assertThat(real(line, "If-Modified-Since: Tue, 31 Dec 2019 23:59:59 GMT")
                        .summary())
                .isEqualTo("200 run 1");
        assertThat(real(line, "If-Modified-Since: yesterday").summary()).isEqualTo("200 run 1");
        assertThat(real(line, "If-Modified-Since: " + MODIFIED, "If-None-Match: \"a\"")
                        .summary())
                .isEqualTo("200 run 1");
        assertThat(real(line, "If-Match: \"a\"").body())
                .as("a condition for the route")
                .isEqualTo("run 2");
    }

    @Test
    void aPageWithoutADateOfItsOwnDatesFromItsRendering() {
        real("GET /page");
        assertThat(real("GET /page", "If-Modified-Since: " + MODIFIED).status()).isEqualTo(200);
        assertThat(real("GET /page", "If-Modified-Since: Fri, 01 Jan 2100 00:00:00 GMT")
                        .status())
                .isEqualTo(304);
    }

    @Test
    void headersOfOneConnectionAreNotStored() {
        String line = answering("Connection: X-Hop", "X-Hop: a", "X-Kept: b");
        real(line);
        assertThat(real(line).headers().headerNames()).contains("X-Kept").doesNotContain("X-Hop");
    }

    @Test
    void aChangeToAPathForgetsItsPages() {
        real("GET /page");
        real("PUT /page?status=409");
        real("POST /page");
        await().until(() -> real("GET /page").body().equals("run 1"));
        real("PUT /page?status=200");
        String replaced = real("GET /page").body();
        assertThat(replaced).isNotEqualTo("run 1");
        real("DELETE /page");
        assertThat(real("GET /page").body()).isNotIn("run 1", replaced);
    }
}
