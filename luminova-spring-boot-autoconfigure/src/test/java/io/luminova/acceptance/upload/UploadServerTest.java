package io.luminova.acceptance.upload;

import static io.luminova.acceptance.upload.Samples.image;
import static io.luminova.acceptance.upload.Samples.noise;
import static io.luminova.acceptance.upload.Samples.slice;
import static io.luminova.acceptance.upload.Samples.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.luminova.testing.Wire;
import java.io.ByteArrayOutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

@SpringBootTest(
        classes = UploadApplication.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "luminova.upload.profiles.notes.max-size=1KB",
            "luminova.upload.profiles.large.max-size=1100KB",
            "spring.servlet.multipart.max-request-size=1500KB"
        })
@DirtiesContext
@ExtendWith(OutputCaptureExtension.class)
class UploadServerTest {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @TempDir
    static Path folder;

    @LocalServerPort
    int port;

    @DynamicPropertySource
    static void uploadPath(DynamicPropertyRegistry properties) {
        properties.add("luminova.upload.upload-path", folder::toString);
    }

    private final class Form {
        private final ByteArrayOutputStream body = new ByteArrayOutputStream();

        Form file(String field, String name, byte[] content) {
            return part(field + "\"; filename=\"" + name + "\"\r\nContent-Type: application/octet-stream", content);
        }

        Form fields(Map<String, ?> fields) {
            fields.forEach((field, value) -> part(field + "\"", text(value.toString())));
            return this;
        }

        private Form part(String header, byte[] content) {
            body.writeBytes(text("--edge\r\nContent-Disposition: form-data; name=\"" + header + "\r\n\r\n"));
            body.writeBytes(content);
            body.writeBytes(text("\r\n"));
            return this;
        }

        String post(String path) throws Exception {
            return post(path, true);
        }

        String post(String path, boolean withLength) throws Exception {
            body.writeBytes(text("--edge--\r\n"));
            return send(path, "multipart/form-data; boundary=edge", body.toByteArray(), withLength);
        }
    }

    private URI uri(String path) {
        return URI.create("http://127.0.0.1:" + port + path);
    }

    private String send(String path, String type, byte[] body, boolean withLength) {
        return new Wire(port).upload("POST " + path, type, body, withLength).summary();
    }

    private String raw(String path, byte[] body) throws Exception {
        return send(path, "application/octet-stream", body, false);
    }

    private HttpResponse<byte[]> get(String path) throws Exception {
        return HTTP.send(HttpRequest.newBuilder(uri(path)).build(), HttpResponse.BodyHandlers.ofByteArray());
    }

    @Test
    void storesAFormsFileAndServesItBack(CapturedOutput log) throws Exception {
        byte[] png = image("png");

        assertThat(new Form().file("image", "../Größe.png", png).post("/images"))
                .isEqualTo(
                        "200 {\"complete\":true,\"error\":false,\"code\":0,\"name\":\"Größe.png\",\"size\":%d,\"remaining\":0,\"message\":\"Größe.png was stored.\"}",
                        png.length);
        assertThat(get("/files/Gr%C3%B6%C3%9Fe.png").body()).isEqualTo(png);
        assertThat(get("/files").body()).asString(UTF_8).contains("\"name\":\"Größe.png\"");
        assertThat(get("/files/missing.png").statusCode()).isEqualTo(404);
        assertThat(log.getAll()).containsOnlyOnce("has a maxSize of 10 MB");
    }

    @Test
    void refusalsAreHttpErrorsThatNameTheCause() throws Exception {
        assertThat(new Form().file("image", "evil.png", text("<?php 1;")).post("/images"))
                .startsWith("415")
                .contains("evil.png is not a png file", "\"code\":8");
        assertThat(new Form().file("image", "", new byte[0]).post("/images"))
                .startsWith("400")
                .contains("No file was chosen", "\"code\":4");
        assertThat(new Form().file("other", "a.png", image("png")).post("/images"))
                .startsWith("400");
        assertThat(new Form()
                        .file("image", "one.png", image("png"))
                        .file("image", "two.png", image("png"))
                        .post("/images"))
                .startsWith("400")
                .contains("The field image takes one file, but 2 were sent.");
        assertThat(new Form()
                        .file("file", "one.txt", text("1"))
                        .file("file", "two.txt", text("2"))
                        .post("/form/store"))
                .startsWith("400")
                .contains("The field file takes one file, but 2 were sent.");
        assertThat(raw("/images", image("png"))).startsWith("400").contains("'image' is not present");
        assertThat(new Form().file("file", "a.txt", text("x")).post("/notes"))
                .startsWith("415")
                .contains("not a multipart form");
        assertThat(folder.resolve("evil.png")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void springsLimitsGiveA413ThatNamesLimitAndProperty(boolean withLength) throws Exception {
        assertThat(new Form().file("image", "a.png", new byte[1_200_000]).post("/images", withLength))
                .startsWith("413")
                .contains("file is too large", "1100 KB", "spring.servlet.multipart.max-file-size");
        assertThat(new Form()
                        .file("a", "a.png", new byte[800_000])
                        .file("b", "b.png", new byte[800_000])
                        .post("/images", withLength))
                .startsWith("413")
                .contains("request is too large", "1500 KB", "spring.servlet.multipart.max-request-size");
    }

    @Test
    void bindsListsOptionalsAndFormObjects() throws Exception {
        byte[] x = text("x");

        assertThat(new Form()
                        .file("many[]", "a", x)
                        .file("many[]", "b", x)
                        .file("maybe", "c", x)
                        .post("/shapes"))
                .isEqualTo("200 [0:a, 1:b] Optional[c]");
        assertThat(new Form()
                        .file("many", "", new byte[0])
                        .file("maybe", "", new byte[0])
                        .post("/shapes"))
                .isEqualTo("200 [] Optional.empty");
        assertThat(new Form()
                        .fields(Map.of("title", "T"))
                        .file("file", "a.txt", x)
                        .post("/form"))
                .isEqualTo("200 T a.txt application/octet-stream");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"application/octet-stream", "application/json", "text/plain", "application/x-www-form-urlencoded"
            })
    void storesARawBodyOfAnyTypeUntouched(String type) throws Exception {
        byte[] content = noise(300_000, type.length());

        assertThat(send("/raw?name=raw+1.dat", type, content, true)).contains("\"complete\":true");
        assertThat(folder.resolve("raw 1.dat")).hasBinaryContent(content);
    }

    @Test
    void aBodyThatTheServerTookForAFormIsReportedNotStoredEmpty() throws Exception {
        assertThat(send("/parameter-first?name=lost.txt", "application/x-www-form-urlencoded", text("a=b"), true))
                .containsAnyOf("read as a form", "broke off");
        assertThat(folder.resolve("lost.txt")).doesNotExist();
    }

    @Test
    void decodesADataUrlAndLimitsItsDecodedSize() throws Exception {
        String prefix = "data:application/octet-stream;base64,";

        assertThat(raw("/notes?name=n.dat", text(prefix + Base64.getEncoder().encodeToString(noise(1024, 1)))))
                .startsWith("200");
        assertThat(raw("/notes?name=n.dat", text(prefix + Base64.getEncoder().encodeToString(noise(1025, 1)))))
                .startsWith("413");
        assertThat(folder.resolve("n.dat")).hasBinaryContent(noise(1024, 1));
    }

    @Test
    void aRawBodyIsCutOffAtItsLimit() throws Exception {
        assertThat(raw("/notes", new byte[300_000])).startsWith("413").contains("the limit is 1 KB");
        assertThat(raw("/raw", new byte[1_200_000])).contains("the limit is 1100 KB", "luminova.upload.max-size");
        assertThat(raw("/notes", new byte[0])).startsWith("400").contains("is empty");
    }

    @Test
    void aBodyThatBreaksOffLeavesTheOldFile() throws Exception {
        raw("/raw?name=cut.txt", text("old"));

        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.getOutputStream()
                    .write(
                            text(
                                    "POST /raw?name=cut.txt HTTP/1.1\r\nHost: localhost\r\nContent-Length: 1000\r\n\r\nonly this"));
            socket.shutdownOutput();
            assertThat(socket.getInputStream().readAllBytes()).asString(UTF_8).doesNotContain("\"complete\":true");
        }

        assertThat(folder.resolve("cut.txt")).hasContent("old");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/temp", "/temp-later"})
    void temporaryFilesLastUntilTheRequestEnds(String path) throws Exception {
        String answer = raw(path, text("x"));

        assertThat(answer).startsWith("200 ").endsWith(".upload");
        await().untilAsserted(() -> assertThat(Path.of(answer.substring(4))).doesNotExist());
    }

    @Test
    void joinsDropzonesChunksAndTakesItsSmallFilesWhole() throws Exception {
        byte[] content = noise(3000, 2);
        for (int index : new int[] {2, 0, 1}) {
            assertThat(new Form()
                            .fields(Map.of(
                                    "dzuuid",
                                    "u1",
                                    "dzchunkindex",
                                    index,
                                    "dztotalchunkcount",
                                    3,
                                    "dztotalfilesize",
                                    3000))
                            .file("file", "dz.dat", slice(content, index, 3))
                            .post("/chunks"))
                    .contains("\"complete\":" + (index == 1));
        }
        new Form().file("file", "small.txt", text("small")).post("/chunks");

        assertThat(folder.resolve("dz.dat")).hasBinaryContent(content);
        assertThat(folder.resolve("small.txt")).hasContent("small");
    }

    @Test
    void joinsChunksSentAsRawBodies() throws Exception {
        raw("/raw?name=joined.txt&uploadId=7&chunk=1&chunks=2", text("b"));
        raw("/raw?name=joined.txt&uploadId=7&chunk=0&chunks=2", text("a"));

        assertThat(folder.resolve("joined.txt")).hasContent("ab");
    }

    @Test
    void joinsRawChunksThatAreLabelledAsAForm() throws Exception {
        for (int index = 0; index < 2; index++) {
            send(
                    "/raw?name=labelled.txt&uploadId=8&chunks=2&chunk=" + index,
                    "application/x-www-form-urlencoded",
                    text("chunk=9&"),
                    true);
        }

        assertThat(folder.resolve("labelled.txt")).hasContent("chunk=9&chunk=9&");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            chunk=0&chunks=2                                                | no principal, session or upload id
            uploadId=1&chunk=0                                              | chunks is missing
            uploadId=1&chunk=-1&chunks=2                                    | chunk must be a whole number
            uploadId=1&chunk=0&chunks=99999999999                           | chunks must be a whole number
            uploadId=1&chunk=2&chunks=2                                     | count from 0
            dzuuid=2&dzchunkindex=0&dztotalchunkcount=1&dztotalfilesize=5   | add up to 1 byte
            """)
    void refusesABadChunk(String query, String reason) throws Exception {
        assertThat(new Form().file("file", "bad.txt", text("x")).post("/chunks?" + query))
                .startsWith("400")
                .contains(reason);
        assertThat(folder.resolve("bad.txt")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            attachment; filename="Grün.txt"              | Grün.txt
            attachment; filename*=UTF-8''%C3%83%C2%BC.txt | Ã¼.txt
            filename="nd.txt"                            | nd.txt
            filename=日本.txt; size=1                     | 日本.txt
            attachment; filename=""                      | query.txt
            """)
    void aRawBodyHasTheNameThatItsHeaderMeans(String header, String name) {
        assertThat(new Wire(port)
                        .sendBody("POST /notes?name=query.txt", "x", "Content-Disposition: " + header)
                        .summary())
                .contains("\"name\":\"" + name + "\"");
    }

    @Test
    void aFormsFileHasItsQuotesBack() throws Exception {
        assertThat(new Form().file("file", "Q%221%22%0A%20.txt", text("x")).post("/form"))
                .contains(" Q\"1\"%20.txt ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Content-Range: bytes 0-3/4  | 200
            Content-Range: bytes 0-3/10 | 400
            Content-Range: bytes 6-9/10 | 400
            Content-Range: bytes 0-9/10 | 400
            Content-Range: bytes 0-3/*  | 400
            Content-Encoding: identity  | 200
            Content-Encoding: UTF-8     | 200
            Content-Encoding: gzip      | 200
            Content-Encoding: br        | 415
            """)
    void aBodyIsStoredOnlyIfItIsTheFileItself(String header, int status) {
        String name = UUID.randomUUID() + ".txt";

        assertThat(new Wire(port)
                        .sendBody("POST /notes?name=" + name, "abcd", header)
                        .status())
                .isEqualTo(status);
        assertThat(Files.exists(folder.resolve(name))).isEqualTo(status == 200);
    }

    @Test
    void aFormThatHoldsARangeIsNoWholeFile() {
        String form = "--e\r\nContent-Disposition: form-data; name=file; filename=range.txt\r\n\r\nab\r\n--e--\r\n";

        assertThat(new Wire(port)
                        .sendBody(
                                "POST /form/store",
                                form,
                                "Content-Type: multipart/form-data; boundary=e",
                                "Content-Range: bytes 0-1/4")
                        .summary())
                .startsWith("400")
                .contains("not the whole of range.txt", "\"code\":13");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/notes?name=gz.txt", "/raw?name=gz.txt&uploadId=9&chunk=0&chunks=1"})
    void aCompressedBodyIsRefused(String path) throws Exception {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(text("abc"));
        }
        HttpRequest request = HttpRequest.newBuilder(uri(path))
                .header("Content-Encoding", "GZIP")
                .POST(HttpRequest.BodyPublishers.ofByteArray(packed.toByteArray()))
                .build();

        assertThat(HTTP.send(request, HttpResponse.BodyHandlers.ofString()).body())
                .contains("Content-Encoding gzip", "\"code\":8");
        assertThat(folder.resolve("gz.txt")).doesNotExist();
    }

    @Test
    void theNameOfAFolderIsTaken() throws Exception {
        Files.createDirectories(folder.resolve("sub.txt"));

        assertThat(raw("/notes?name=sub.txt", text("x")))
                .startsWith("409")
                .contains("a folder has that name", "\"code\":12");
    }
}
