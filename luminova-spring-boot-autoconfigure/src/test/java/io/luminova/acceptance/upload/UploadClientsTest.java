package io.luminova.acceptance.upload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.luminova.testing.Chromium;
import io.luminova.testing.ManualPage;
import io.luminova.testing.RunningServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.chrome.ChromeDriver;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.DigestUtils;

/** The clients from npm, in a browser. {@code upload-clients.js} drives them. */
@Tag("servers")
public class UploadClientsTest {
    private static final int SIZE = 1_200_000;

    @TempDir
    static Path folder;

    private static RunningServer server;
    private static ChromeDriver browser;

    @BeforeAll
    static void start() throws IOException {
        server = RunningServer.start(new SpringApplicationBuilder(ResumableApplication.class), properties(folder));
        browser = Chromium.start();
        browser.manage().timeouts().scriptTimeout(Duration.ofMinutes(2));
        browser.get("http://127.0.0.1:" + server.wire().port() + "/page");
        browser.executeScript(new ClassPathResource("upload-clients.js").getContentAsString(UTF_8));
    }

    private static String[] properties(Path uploads) {
        return new String[] {
            "luminova.upload.upload-path=" + uploads,
            "luminova.upload.chunk-length=256KB",
            "spring.web.resources.static-locations=file:target/servers/node_modules/"
        };
    }

    @AfterAll
    static void stop() {
        server.close();
        if (browser != null) {
            browser.quit();
        }
    }

    /** What the client reports of a file, which starts with "ok" or "error". */
    private static String send(String client, String options, String name, byte[] content) {
        return (String) browser.executeAsyncScript(
                "upload(arguments[0], {" + options + "}, arguments[1], arguments[2]).then(arguments[3])",
                client,
                name,
                Base64.getEncoder().encodeToString(content));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            dropzone  | parallelChunkUploads: true
            plupload  |
            plupload  | send_chunk_number: false
            resumable |
            resumable | method: 'octet', uploadMethod: 'PUT', testChunks: false
            flow      |
            flow      | forceChunkSize: true, prioritizeFirstAndLastChunk: true
            blueimp   |
            blueimp   | multipart: false, type: 'PUT'
            upchunk   |
            tus       |
            tus       | chunkSize: 100000, uploadDataDuringCreation: true, overridePatchMethod: true
            """)
    void aFileArrivesWholeAndSoDoesItsNextVersion(String client, String given) {
        String options = given == null ? "" : given;
        String name = client + " 100% " + options.length() + ".dat";
        for (int version = 0; version < 2; version++) {
            byte[] content = Samples.noise(SIZE, version);

            assertThat(send(client, options, name, content)).startsWith("ok");

            assertThat(folder.resolve(name)).hasDigest("MD5", DigestUtils.md5Digest(content));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"resumable", "flow"})
    void aClientThatAsksSendsOnlyWhatIsMissing(String client) {
        byte[] content = Samples.noise(SIZE, 2);
        String name = client + "-resumed.dat";
        assertThat(send(client, "simultaneousUploads: 1, stopAfter: 2", name, content))
                .startsWith("error");

        assertThat(send(client, "", name, content)).isEqualTo("ok after 2 chunks");

        assertThat(folder.resolve(name)).hasDigest("MD5", DigestUtils.md5Digest(content));
    }

    @Test
    void dropzoneSendsAPictureThatItHasResized() throws IOException {
        assertThat(send(
                        "dropzone",
                        "resizeWidth: 2, forceChunking: true, chunkSize: 40",
                        "a.png",
                        Samples.image("png")))
                .startsWith("ok");

        assertThat(ImageIO.read(folder.resolve("a.png").toFile()).getWidth()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"unique_names: true", "unique_names: true, chunk_size: 0"})
    void pluploadsUniqueNameIsKeptForASmallFile(String options) {
        assertThat(send("plupload", options, "small.txt", Samples.text("x"))).matches("ok o_\\w+\\.txt");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plupload", "dropzone", "tus"})
    void anEmptyFileIsRefusedAsEmpty(String client) {
        assertThat(send(client, "forceChunking: true, filters: {prevent_empty: false}", "empty.txt", new byte[0]))
                .startsWith("error")
                .contains("is empty");
    }

    @Test
    void filePondIsToldThatItsChunksAreNotSupported() {
        assertThat(send("filepond", "server: '/chunks'", "pond.txt", Samples.text("abcd")))
                .startsWith("ok");
        for (String route : List.of("/chunks", "/tus")) {
            assertThat(send(
                            "filepond",
                            "chunkUploads: true, server: '" + route + "'",
                            "pond.dat",
                            Samples.noise(SIZE, 4)))
                    .startsWith("error")
                    .contains("FilePond's chunks are not supported");
        }
    }

    @ParameterizedTest
    @CsvSource({"false, 1", "true, 2"})
    void uppySkipsAFileThatItHasSentUnlessItIsToldToForget(boolean forget, int stored) {
        String name = "uppy-" + forget + ".txt";
        for (String title : List.of("first", "second")) {
            assertThat(send(
                            "uppy",
                            "removeFingerprintOnSuccess: " + forget + ", title: '" + title + "'",
                            name,
                            Samples.text("x")))
                    .startsWith("ok");
        }

        assertThat(server.context().getBean(ResumableApplication.class).library)
                .filteredOn(entry -> entry.startsWith(name))
                .hasSize(stored);
    }

    @Test
    void theManualsFormFindsTheFileThatUppyHasSent() {
        String page = ManualPage.read("resumable-uploads.md").text();
        String script = page.split("```js\n", 2)[1].split("```", 2)[0];

        assertThat(browser.executeAsyncScript("""
                document.body.insertAdjacentHTML('beforeend', '<form id=film><input type=file><input name=upload></form>');
                const { Uppy, Tus } = window.Uppy;
                %s
                uppy.on('complete', () => fetch('/films', { method: 'POST', body: new URLSearchParams(new FormData(form)) })
                  .then((answer) => answer.text()).then(arguments[0]));
                uppy.addFile(new File(['reel'], 'reel.txt'));
                """.formatted(script))).isEqualTo("reel.txt");
    }

    /** The frame shows the file as a tab would, and its script would leave a mark on this page. */
    @ParameterizedTest
    @ValueSource(strings = {"/read/", "/served/"})
    void aScriptInAPictureDoesNotRun(String route) throws IOException {
        Path picture = Files.write(folder.resolve("script.png"), Samples.image("png"));
        Files.writeString(picture, "<script>parent.ran = true</script>", StandardOpenOption.APPEND);

        assertThat(browser.executeAsyncScript("""
                const frame = Object.assign(document.createElement('iframe'), { src: arguments[0] });
                frame.onload = () => arguments[1](frame.contentDocument.contentType + ' ' + window.ran);
                document.body.append(frame);
                """, route + "script.png")).isEqualTo("image/png undefined");
    }

    @Test
    void aFileInParallelPartsIsRefusedByTus() {
        assertThat(send("tus", "parallelUploads: 2", "parts.txt", Samples.text("abcd")))
                .contains("Upload-Concat is not supported");
    }

    @Test
    void tusResumesOnAnotherServerAfterTheFirstWasKilledInMidRequest(@TempDir Path scratch) throws Exception {
        byte[] content = Samples.noise(SIZE, 3);
        Path source = Files.write(scratch.resolve("killed.dat"), content);
        try (TusProcesses processes = new TusProcesses()) {
            String path = processes.sendUpTo(600_000, processes.startServer(properties(folder)), source);
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> "524288"
                            .equals(server.send("HEAD " + path, "Tus-Resumable: 1.0.0")
                                    .header("Upload-Offset")));
            processes.kill();
            assertThat(folder.resolve("killed.dat")).doesNotExist();

            assertThat(processes.resume("http://127.0.0.1:" + server.wire().port() + path, source))
                    .isEqualTo("sent " + (SIZE - 524_288));
        }
        assertThat(folder.resolve("killed.dat")).hasDigest("MD5", DigestUtils.md5Digest(content));
        assertThat(server.context().getBean(ResumableApplication.class).library).containsOnlyOnce("killed.dat null");
    }
}
