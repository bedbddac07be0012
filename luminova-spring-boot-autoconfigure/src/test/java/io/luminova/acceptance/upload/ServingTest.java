package io.luminova.acceptance.upload;

import static io.luminova.acceptance.upload.Samples.text;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.luminova.routing.GetRoute;
import io.luminova.routing.RouteConfigurer;
import io.luminova.testing.RunningServer;
import io.luminova.testing.Wire.Reply;
import io.luminova.upload.UploadConfig;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.core.io.Resource;
import org.springframework.http.ContentDisposition;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.util.UriUtils;

/** Stored files on their way back to a browser, on a real server. {@link StoreContract} has what depends on the store. */
class ServingTest {
    private static final String BROWSER = "Accept: text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8";

    @RestController
    static class Downloads {
        private final Uploader uploader;

        Downloads(Uploader uploader) {
            this.uploader = uploader;
        }

        @GetRoute("/served")
        ResponseEntity<Resource> served(@RequestParam String name) {
            return uploader.serve(name);
        }

        @GetRoute("/renamed")
        ResponseEntity<Resource> renamed(@RequestParam String name) {
            return uploader.serve(uploader.defaults(), name, "Q1/Résumé\r\n.txt");
        }

        @GetRoute("/bare")
        Resource bare(@RequestParam String name) {
            return uploader.read(name).orElseThrow();
        }

        @GetMapping("/entity")
        ResponseEntity<Resource> entity(@RequestParam String name) {
            return ResponseEntity.of(uploader.read(name));
        }

        @GetRoute("/typed")
        ResponseEntity<Resource> typed(@RequestParam String name) {
            return ResponseEntity.ok().contentType(MediaType.APPLICATION_PDF).body(bare(name));
        }

        @GetRoute(value = "/declared", produces = MediaType.APPLICATION_PDF_VALUE)
        Resource declared(@RequestParam String name) {
            return bare(name);
        }

        @Bean
        RouteConfigurer lambda() {
            return router -> router.get(
                    "/lambda",
                    request ->
                            ServerResponse.ok().body(bare(request.param("name").orElseThrow())));
        }
    }

    @TempDir
    static Path folder;

    private static RunningServer server;
    private static Uploader uploader;

    @BeforeAll
    static void start() {
        server = RunningServer.start(
                RunningServer.application(Downloads.class), "luminova.upload.upload-path=" + folder.resolve("files"));
        uploader = server.context().getBean(Uploader.class);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static Reply get(String route, String name, String... headers) {
        return server.send("GET " + route + "?name=" + UriUtils.encode(name, StandardCharsets.UTF_8), headers);
    }

    private static void store(String name, byte[] content) {
        uploader.upload(UploadedFile.of(name, content)
                        .setConfig(UploadConfig.builder().allowEmpty(true).build()))
                .orThrow();
    }

    static Stream<Arguments> files() {
        return Stream.of(
                arguments("a.png", Samples.image("png"), "image/png inline"),
                arguments("jpeg.png", Samples.image("jpg"), "image/jpeg inline"),
                arguments("nameless", Samples.image("gif"), "image/gif inline"),
                arguments("a.mp4", Samples.signed("00000018667479706d703432"), "video/mp4 inline"),
                arguments("a.mp3", Samples.signed("4944330300"), "audio/mpeg inline"),
                arguments("a.wav", Samples.signed("524946460000000057415645666d7420"), "audio/wav inline"),
                arguments("a.txt", text("Grüße"), "text/plain;charset=UTF-8 inline"),
                arguments("long.txt", text("a" + "ü".repeat(40_000)), "text/plain;charset=UTF-8 inline"),
                arguments("latin.txt", "Grüße".getBytes(ISO_8859_1), "text/plain inline"),
                arguments("wide.txt", "Grüße".getBytes(UTF_16), "text/plain inline"),
                arguments("padded.txt", text("Grüße aus Köln\0"), "text/plain;charset=UTF-8 inline"),
                arguments("empty.txt", new byte[0], "text/plain;charset=UTF-8 inline"),
                arguments("a.csv", text("MZ,b\n1,2\n"), "text/csv;charset=UTF-8 attachment"),
                arguments("a.html", text("<html><script>1</script>"), "text/html;charset=UTF-8 attachment"),
                arguments("page.png", text("<html><script>1</script>"), "text/html;charset=UTF-8 attachment"),
                arguments("a.svg", text("<svg xmlns='http://www.w3.org/2000/svg'/>"), "image/svg+xml attachment"),
                arguments("a.pdf", text("%PDF-1.4\n"), "application/pdf attachment"),
                arguments("noise.png", Samples.noise(500, 1), "application/octet-stream attachment"));
    }

    @ParameterizedTest
    @MethodSource("files")
    void aFileHasItsRealTypeHoweverItIsReturned(String name, byte[] content, String expected) {
        store(name, content);

        for (String route : List.of("/served", "/bare", "/entity", "/lambda")) {
            for (String header : List.of(BROWSER, "Accept: */*")) {
                Reply reply = get(route, name, header);
                assertThat(reply.header("Content-Type") + " "
                                + reply.headers().getContentDisposition().getType())
                        .as(route)
                        .isEqualToIgnoringCase(expected);
                assertThat(reply.header("X-Content-Type-Options")).isEqualTo("nosniff");
                assertThat(reply.headers().getContentLength()).isEqualTo(content.length);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/served", "/bare", "/entity", "/lambda"})
    void aRangeKeepsTheType(String route) {
        store("range.txt", text("0123456789"));

        Reply reply = get(route, "range.txt", BROWSER, "Range: bytes=2-4");

        assertThat(reply.summary()).isEqualTo("206 234");
        assertThat(reply.header("Content-Range")).isEqualTo("bytes 2-4/10");
        assertThat(reply.header("Content-Type")).startsWith("text/plain");
        assertThat(get(route, "range.txt", "Range: bytes=20-").status()).isEqualTo(416);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/typed", "/declared"})
    void aTypeThatTheHandlerNamesStays(String route) {
        store("typed.txt", text("a"));

        assertThat(get(route, "typed.txt", BROWSER).header("Content-Type")).isEqualTo("application/pdf");
    }

    @Test
    void aFileIsSentAgainOnlyIfItHasChanged() {
        store("version.txt", text("one"));
        Reply first = get("/served", "version.txt");
        String unless = "If-None-Match: " + first.header("ETag");

        assertThat(first.header("Cache-Control")).isEqualTo("no-cache, private");
        assertThat(get("/served", "version.txt", unless).summary()).isEqualTo("304");
        assertThat(get("/served", "version.txt", "If-Modified-Since: " + first.header("Last-Modified"))
                        .summary())
                .isEqualTo("304");
        assertThat(get("/served", "version.txt", "Range: bytes=1-", "If-Range: " + first.header("ETag"))
                        .summary())
                .isEqualTo("206 ne");
        store("version.txt", text("two"));
        assertThat(get("/served", "version.txt", unless).summary()).isEqualTo("200 two");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Grüße 100%; a+b.txt", "報告書.txt", "تقرير.txt", "🙂.txt"})
    void theNameSurvivesInAnyScript(String name) {
        store(name, text("a"));

        String header = get("/served", name).header("Content-Disposition");

        assertThat(header).isASCII();
        assertThat(ContentDisposition.parse(header).getFilename()).isEqualTo(name);
        assertThat(get("/renamed", name).headers().getContentDisposition().getFilename())
                .isEqualTo("Q1_Résumé.txt");
    }

    @ParameterizedTest
    @ValueSource(strings = {"missing.txt", "../beside.txt", "..\\beside.txt", "link.txt", ".hidden", "a\0.txt", ""})
    void whatIsNoStoredFileIsNotFound(String name) throws IOException {
        Path files = Files.createDirectories(folder.resolve("files"));
        Path beside = Files.writeString(folder.resolve("beside.txt"), "secret");
        Files.writeString(files.resolve(".hidden"), "secret");
        Files.deleteIfExists(files.resolve("link.txt"));
        Files.createSymbolicLink(files.resolve("link.txt"), beside);

        assertThat(get("/served", name).summary()).isEqualTo("404");
        assertThat(uploader.delete(name)).isFalse();
        assertThat(List.of(beside, files.resolve(".hidden"))).allMatch(Files::exists);
    }

    @Test
    void deletingAFileTakesItsLinkAlong() {
        Path links = folder.resolve("links");
        UploadConfig linked = UploadConfig.builder().symlink(links).build();
        uploader.upload(UploadedFile.of("linked.txt", text("a")).setConfig(linked))
                .orThrow();

        assertThat(uploader.delete(linked, "linked.txt")).isTrue();
        assertThat(links).isEmptyDirectory();
    }
}
