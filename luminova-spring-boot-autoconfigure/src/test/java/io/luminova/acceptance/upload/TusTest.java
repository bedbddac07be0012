package io.luminova.acceptance.upload;

import static io.luminova.acceptance.upload.Samples.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.luminova.testing.RunningServer;
import io.luminova.testing.Wire.Reply;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.util.FileSystemUtils;

/** The protocol on a real server. {@link StoreContract} has what depends on the store. */
class TusTest {
    private static final String TUS = "Tus-Resumable: 1.0.0";
    private static final String BYTES = "Content-Type: application/offset+octet-stream";

    @TempDir
    static Path folder;

    private static RunningServer server;
    private static ResumableApplication application;

    @BeforeAll
    static void start() {
        server = RunningServer.start(
                new SpringApplicationBuilder(ResumableApplication.class),
                "server.servlet.context-path=/app",
                "luminova.upload.upload-path=" + folder,
                "luminova.routing.trailing-slash=redirect",
                "luminova.upload.if-existed=retain",
                "luminova.upload.max-size=1KB");
        application = server.context().getBean(ResumableApplication.class);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @BeforeEach
    void clear() throws IOException {
        application.library.clear();
        FileSystemUtils.deleteRecursively(folder);
        Files.createDirectories(folder);
    }

    private static String metadata(String name) {
        return "Upload-Metadata: filename " + Base64.getEncoder().encodeToString(text(name))
                + ",title R3LDvMOfZQ==,bare";
    }

    private static String create(String route, String name, int length) {
        Reply reply = server.send("POST /app" + route, TUS, "Upload-Length: " + length, metadata(name));
        assertThat(reply.summary()).isEqualTo("201");
        return reply.header("Location");
    }

    private static Reply patch(String address, int offset, String body) {
        return server.wire().sendBody("PATCH " + address, body, TUS, BYTES, "Upload-Offset: " + offset);
    }

    private static String progress(String address) {
        Reply reply = server.send("HEAD " + address, TUS);
        return reply.status() + " " + reply.header("Upload-Offset");
    }

    @Test
    void describesItself() {
        Reply reply = server.send("OPTIONS /app/tus");

        assertThat(reply.status()).isEqualTo(204);
        assertThat(reply.header("Tus-Version")).isEqualTo("1.0.0");
        assertThat(reply.header("Tus-Max-Size")).isEqualTo("1024");
        assertThat(reply.header("Tus-Extension")).isEqualTo("creation,creation-with-upload,termination,expiration");
    }

    @Test
    void storesAFileAndTellsTheApplicationOnce() throws IOException {
        String address = create("/tus", "../a.txt", 5);
        assertThat(address).matches("/app/tus/[0-9a-f]+");

        Reply first = patch(address, 0, "ab");
        assertThat(first.status() + " " + first.header("Upload-Offset")).isEqualTo("204 2");
        assertThat(DateTimeFormatter.RFC_1123_DATE_TIME.parse(first.header("Upload-Expires"), Instant::from))
                .isBetween(
                        Instant.now().plus(Duration.ofHours(23)), Instant.now().plus(Duration.ofHours(24)));
        Reply head = server.send("HEAD " + address, TUS);
        assertThat(head.header("Upload-Length")).isEqualTo("5");
        assertThat(head.header("Cache-Control")).isEqualTo("no-store");
        assertThat("Upload-Metadata: " + head.header("Upload-Metadata")).isEqualTo(metadata("../a.txt"));
        assertThat(folder.resolve("a.txt")).doesNotExist();

        server.wire()
                .sendBody("POST " + address, "cde", TUS, BYTES, "Upload-Offset: 2", "X-HTTP-Method-Override: PATCH");

        assertThat(progress(address)).isEqualTo("200 5");
        assertThat(patch(address, 2, "cde").status()).isEqualTo(409);
        assertThat(patch(address, 5, "").status()).isEqualTo(204);
        assertThat(folder.resolve("a.txt")).hasContent("abcde");
        assertThat(application.library).containsExactly("a.txt Grüße");
        Files.delete(folder.resolve("a.txt"));
        assertThat(progress(address)).isEqualTo("404 null");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ab", "abc"})
    void takesBytesWithTheCreation(String body) {
        Reply reply = server.wire().sendBody("POST /app/tus/", body, TUS, BYTES, "Upload-Length: 3", metadata("a.txt"));

        assertThat(reply.status() + " " + reply.header("Upload-Offset")).isEqualTo("201 " + body.length());
        assertThat(progress(reply.header("Location"))).isEqualTo("200 " + body.length());
        assertThat(application.library).hasSize(body.length() - 2);
    }

    @Test
    void terminationDropsTheBytesButNoStoredFile() {
        String unfinished = create("/tus", "a.txt", 3);
        String finished = create("/tus", "b.txt", 2);
        for (String address : List.of(unfinished, finished)) {
            patch(address, 0, "ab");

            assertThat(server.send("DELETE " + address, TUS).status()).isEqualTo(204);

            assertThat(progress(address)).isEqualTo("404 null");
            assertThat(patch(address, 2, "c").status()).isEqualTo(404);
        }
        assertThat(folder.resolve(".luminova/parts")).isEmptyDirectory();
        assertThat(folder.resolve("b.txt")).hasContent("ab");
    }

    @Test
    void anUploadIsUnfinishedUntilTheApplicationHasTakenIt() {
        String address = create("/tus", "a.txt", 3);
        application.failuresToCome.set(1);

        assertThat(patch(address, 0, "abc").status()).isEqualTo(503);
        assertThat(progress(address)).isEqualTo("200 2");
        assertThat(patch(address, 2, "c").header("Upload-Offset")).isEqualTo("3");

        assertThat(application.library).containsExactly("a.txt Grüße");
        assertThat(folder.resolve("a.txt")).hasContent("abc");
    }

    @Test
    void aCreationThatCannotBeFinishedStillGivesAnAddressToResumeAt() throws IOException {
        application.failuresToCome.set(2);

        Reply reply = server.wire().sendBody("POST /app/tus", "abc", TUS, BYTES, "Upload-Length: 3", metadata("a.txt"));

        assertThat(reply.status() + " " + reply.header("Upload-Offset")).isEqualTo("201 2");
        assertThat(patch(reply.header("Location"), 2, "c").status()).isEqualTo(503);
        assertThat(patch(reply.header("Location"), 2, "c").header("Upload-Offset"))
                .isEqualTo("3");
        assertThat(application.library).containsExactly("a.txt Grüße");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder(".luminova", "a.txt");
        assertThat(folder.resolve("a.txt")).hasContent("abc");
    }

    @Test
    void onlyAnEndpointThatIsMountedWithItsFinalSlashEscapesTheRedirect() {
        assertThat(create("/tus/", "a.txt", 3)).matches("/app/tus/[0-9a-f]+");
        assertThat(server.send("POST /app/tus/", TUS, "Upload-Length: 3", "Stranger: yes")
                        .status())
                .isBetween(401, 403);
        assertThat(server.send("POST /app/pictures/", TUS, "Upload-Length: 30").status())
                .isEqualTo(308);
    }

    @Test
    void keepsWhatCameOfABrokenRequestAndIsNotHeldUpByOneThatHangs() throws IOException {
        String address = create("/tus", "a.txt", 6);
        String head = "PATCH %s HTTP/1.1\r\nHost: localhost\r\n%s\r\n%s\r\n".formatted(address, TUS, BYTES);
        try (Socket broken =
                new Socket(InetAddress.getLoopbackAddress(), server.wire().port())) {
            broken.getOutputStream().write(text(head + "Upload-Offset: 0\r\nContent-Length: 6\r\n\r\nab"));
            broken.shutdownOutput();
            await().until(() -> progress(address).equals("200 2"));
        }
        try (Socket hanging =
                new Socket(InetAddress.getLoopbackAddress(), server.wire().port())) {
            hanging.getOutputStream().write(text(head + "Upload-Offset: 2\r\nContent-Length: 4\r\n\r\nXX"));

            assertThat(patch(address, 2, "cde").status()).isEqualTo(204);

            hanging.getOutputStream().write(text("XX"));
            assertThat(hanging.getInputStream().readNBytes(12)).isEqualTo(text("HTTP/1.1 409"));
        }
        patch(address, 5, "f");
        assertThat(folder.resolve("a.txt")).hasContent("abcdef");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            POST /app/tus      |     | Upload-Length: 1025                         | 413 | the limit is 1 KB
            POST /app/tus      |     | Upload-Length: 0                            | 400 | is empty
            POST /app/tus      |     | Upload-Length: -1                           | 400 | Upload-Length must be
            POST /app/tus      |     | Upload-Defer-Length: 1                      | 400 | not supported
            POST /app/tus      |     | Upload-Length: 1;Upload-Concat: partial     | 400 | not supported
            POST /app/tus      |     | Upload-Length: 1;Upload-Metadata: a !       | 400 | Base64
            POST /app/tus      |     | Upload-Length: 1;Upload-Metadata: a,a       | 400 | distinct
            POST /app/tus      | x   | Upload-Length: 1                            | 415 | offset+octet-stream
            POST /app/pictures |     | Upload-Length: 20;Upload-Metadata: filename YS50eHQ= | 415 | picture-a.txt
            POST /app/pictures |     | Upload-Length: 9;Upload-Metadata: filename YS5wbmc=  | 400 | too small
            PATCH @            | b   | Upload-Offset: 1                            | 415 | offset+octet-stream
            PATCH @            | a   | Upload-Offset: 0;BYTES                      | 409 | at offset 1
            PATCH @            | c   | Upload-Offset: 2;BYTES                      | 409 | at offset 1
            PATCH @            | bcd | Upload-Offset: 1;BYTES                      | 413 | goes beyond
            PATCH @            | b   | BYTES                                       | 400 | Upload-Offset must be
            PATCH @            | b   | Upload-Offset: 1;BYTES;Content-Encoding: gzip | 415 | not decoded
            PATCH /app/tus/x   | b   | Upload-Offset: 1;BYTES                      | 404 | no such upload
            POST @             |     | Upload-Length: 1                            | 405 | HEAD, PATCH
            GET @              |     | X-HTTP-Method-Override: DELETE              | 400 | only on a POST
            """)
    void refusesABadRequestAndChangesNothing(String line, String body, String headers, int status, String reason) {
        String address = create("/tus", "a.txt", 3);
        patch(address, 0, "a");

        Reply reply = server.wire()
                .sendBody(
                        line.replace("@", address),
                        body == null ? "" : body,
                        (TUS + ";" + headers.replace("BYTES", BYTES)).split(";", -1));

        assertThat(reply.summary()).startsWith(status + " ").contains(reason);
        assertThat(reply.header("Tus-Resumable")).isEqualTo("1.0.0");
        assertThat(progress(address)).isEqualTo("200 1");
    }

    @Test
    void letsAnAllowedOriginReadItsHeaders() {
        Reply reply = server.send(
                "POST /app/pictures", TUS, "Upload-Length: 20", metadata("a.png"), "Origin: http://example.org");

        assertThat(reply.header("Access-Control-Expose-Headers")).contains("Location", "Upload-Offset");
    }

    @Test
    void refusesAnotherVersion() {
        Reply reply = server.send("POST /app/tus", "Tus-Resumable: 0.2.2", "Upload-Length: 1");

        assertThat(reply.status()).isEqualTo(412);
        assertThat(reply.header("Tus-Version")).isEqualTo("1.0.0");
    }

    @Test
    void anUploadStaysUnderTheGuardsAndRulesOfItsRoute() {
        String guarded = create("/tus", "a.png", 12);
        assertThat(server.send("DELETE " + guarded, TUS, "Stranger: yes").status())
                .isBetween(401, 403);
        assertThat(progress(guarded.replace("tus", "pictures"))).isEqualTo("404 null");
        assertThat(progress(guarded)).isEqualTo("200 0");

        String picture = create("/pictures", "a.png", 12);
        assertThat(patch(picture, 0, "<?php echo 1").summary())
                .startsWith("415")
                .contains("not a png");
        assertThat(progress(picture)).isEqualTo("410 null");
        assertThat(folder.resolve("picture-a.png")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"PUT", "GET"})
    void aContentRangeClientLearnsWhereToGoOn(String method) {
        String address = " /app/chunks?uploadId=1&name=a.txt";
        Supplier<String> ask = () -> {
            Reply reply = server.send(method + address, "Content-Range: bytes */3");
            return reply.status() + " " + reply.header("Range");
        };
        assertThat(ask.get()).isEqualTo("308 null");
        server.wire().sendBody("PUT" + address, "ab", "Content-Range: bytes 0-1/3");
        assertThat(ask.get()).isEqualTo("308 bytes=0-1");
        server.wire().sendBody("PUT" + address, "c", "Content-Range: bytes 2-2/3");
        assertThat(ask.get()).isEqualTo("200 null");
        assertThat(folder.resolve("a.txt")).hasContent("abc");
    }
}
