package io.luminova.acceptance.upload.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Guard;
import io.luminova.testing.ManualPage;
import io.luminova.testing.ManualPage.ShellStep;
import io.luminova.testing.RunningServer;
import io.luminova.testing.Wire;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Follows docs/uploads.md and docs/resumable-uploads.md on a real server, with the settings that they show. */
@ExtendWith(OutputCaptureExtension.class)
class UploadManualTest {
    private static final ManualPage UPLOADS = ManualPage.read("uploads.md");
    private static final ManualPage RESUMABLE = ManualPage.read("resumable-uploads.md");

    @TempDir
    Path folder;

    private RunningServer start(List<String> shown, Class<?>... controllers) {
        List<String> properties = new ArrayList<>(shown);
        properties.removeIf(property -> property.startsWith("luminova.upload.upload-path="));
        properties.add("luminova.upload.upload-path=" + folder);
        properties.add("logging.level." + TusController.class.getName() + "=info");
        return RunningServer.start(RunningServer.application(controllers), properties.toArray(String[]::new));
    }

    private static byte[] png(int size) {
        byte[] bytes = new byte[size];
        new Random(1).nextBytes(bytes);
        byte[] signature = HexFormat.of().parseHex("89504e470d0a1a0a");
        System.arraycopy(signature, 0, bytes, 0, signature.length);
        return bytes;
    }

    /** Sends the form that curl makes of its {@code -F} options. */
    private static Wire.Reply curl(RunningServer server, String command, Map<String, byte[]> files) {
        String[] words = command.replace("'", "").split(" ", -1);
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        for (int i = 1; words[i].equals("-F"); i += 2) {
            String[] field = words[i + 1].split("=@?|;filename=", -1);
            boolean file = words[i + 1].contains("=@");
            body.writeBytes(("--edge\r\nContent-Disposition: form-data; name=\"" + field[0] + "\""
                            + (file ? "; filename=\"" + field[field.length - 1] + "\"" : "") + "\r\n\r\n")
                    .getBytes(UTF_8));
            body.writeBytes(file ? files.get(field[1]) : field[1].getBytes(UTF_8));
            body.writeBytes("\r\n".getBytes(UTF_8));
        }
        body.writeBytes("--edge--\r\n".getBytes(UTF_8));
        String path = words[words.length - 1].replace("localhost:8080", "");
        return server.wire().upload("POST " + path, "multipart/form-data; boundary=edge", body.toByteArray(), true);
    }

    /** Returns the random name in the answers. */
    private static String assertAnswersAsShown(RunningServer server, ManualPage page, Map<String, byte[]> files) {
        List<ShellStep> requests = page.firstSession().stream()
                .filter(step -> step.command().startsWith("curl "))
                .toList();
        assertThat(requests).hasSize(2);
        String answers = requests.stream()
                .map(step -> curl(server, step.command(), files).body() + "\n")
                .collect(Collectors.joining());
        String shown = requests.stream().map(ShellStep::output).collect(Collectors.joining());
        assertThat(answers.replace(randomName(answers), randomName(shown))).isEqualTo(shown);
        return randomName(answers);
    }

    private static String randomName(String text) {
        return Pattern.compile("[0-9a-f]{32}\\.\\w+")
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow()
                .group();
    }

    /** Sends a small file by tus, and returns the last answer with the upload's address. */
    private static Wire.Reply tus(RunningServer server, String route, String content) {
        return server.wire()
                .sendBody(
                        "POST " + route,
                        content,
                        "Tus-Resumable: 1.0.0",
                        "Upload-Length: " + content.length(),
                        "Upload-Metadata: name YS50eHQ=",
                        "Content-Type: application/offset+octet-stream");
    }

    @Test
    void theFirstExampleStoresImagesUpToItsLimit(CapturedOutput log) {
        byte[] image = png(3_000_000);
        try (RunningServer server = start(UPLOADS.properties(0), ImageController.class)) {
            String name = assertAnswersAsShown(
                    server, UPLOADS, Map.of("holiday.png", image, "notes.txt", "Milk".getBytes(UTF_8)));
            assertThat(folder.resolve(name)).hasBinaryContent(image);

            String command = "curl -F image=@large.png localhost:8080/images";
            assertThat(curl(server, command, Map.of("large.png", png(10 << 20))).status())
                    .isEqualTo(200);
            assertThat(curl(server, command, Map.of("large.png", png((10 << 20) + 1)))
                            .status())
                    .isEqualTo(413);
        }
        assertThat(log.getAll()).doesNotContain("has a maxSize of");
    }

    @Test
    void aBackupIsStoredServedAndDeleted() {
        try (RunningServer server = start(List.of(), FileController.class)) {
            server.wire().upload("PUT /backups?name=backup.zip", "application/octet-stream", png(100), true);
            assertThat(folder.resolve("backup.zip")).hasBinaryContent(png(100));

            assertThat(server.send("GET /files/backup.zip").header("Content-Length"))
                    .isEqualTo("100");
            assertThat(server.send("DELETE /files/backup.zip").status()).isEqualTo(204);
            assertThat(server.send("DELETE /files/backup.zip").status()).isEqualTo(404);
            assertThat(server.send("GET /files/backup.zip").status()).isEqualTo(404);
        }
    }

    record User(long id) {}

    static class UserFromQuery {
        @Guard("user")
        User user(@RequestParam long as) {
            return new User(as);
        }
    }

    @Test
    void eachUserHasOneAvatarInAFolderOfTheirOwn() {
        List<String> properties = new ArrayList<>(UPLOADS.properties(0));
        UPLOADS.properties(1).forEach(line -> properties.add(line.replace("=uploads/", "=" + folder + "/")));
        byte[] jpeg = Arrays.copyOf(HexFormat.of().parseHex("ffd8ffe000104a46494600"), 700);
        try (RunningServer server = start(properties, AvatarController.class, UserFromQuery.class)) {
            BiFunction<Integer, byte[], Integer> send = (user, content) -> curl(
                            server,
                            "curl -F avatar=@me.jpg localhost:8080/avatar?as=" + user,
                            Map.of("me.jpg", content))
                    .status();
            assertThat(server.send("GET /users/7/avatar").status()).isEqualTo(404);
            assertThat(send.apply(7, png(100))).isEqualTo(200);
            assertThat(send.apply(8, png(800))).isEqualTo(200);
            assertThat(send.apply(7, jpeg)).isEqualTo(200);
            assertThat(send.apply(7, png(600_000))).isEqualTo(413);
            assertThat(send.apply(7, "Milk".getBytes(UTF_8))).isEqualTo(415);

            assertThat(folder.resolve("avatars/7/avatar.png")).hasBinaryContent(jpeg);
            assertThat(folder.resolve("avatars/8/avatar.png")).hasBinaryContent(png(800));
            assertThat(server.send("GET /users/7/avatar").header("Content-Type"))
                    .isEqualTo("image/jpeg");
        }
    }

    @Test
    void aFilmIsJoinedFromChunksAndATusUploadIsReported(CapturedOutput log) {
        byte[] film = png(3_000_000);
        try (RunningServer server =
                start(RESUMABLE.properties(0), ChunkController.class, FileController.class, TusController.class)) {
            String name = assertAnswersAsShown(
                    server,
                    RESUMABLE,
                    Map.of(
                            "part-aa", Arrays.copyOf(film, 2_000_000),
                            "part-ab", Arrays.copyOfRange(film, 2_000_000, film.length)));
            assertThat(server.send("GET /chunks?uploadId=new", "Content-Range: bytes */10")
                            .status())
                    .isEqualTo(308);

            assertThat(folder.resolve(name)).hasBinaryContent(film);

            Map<String, String> addresses = Map.of(
                    "Milk", tus(server, "/tus", "Milk").header("Location"),
                    "Eggs", tus(server, "/tus", "Eggs").header("Location"));
            addresses.forEach((content, address) -> {
                String stored = randomName(
                        server.send("POST /films?title=A&upload=" + address).body());
                assertThat(folder.resolve(stored)).hasContent(content);
                assertThat(log.getAll()).containsOnlyOnce("Stored a.txt as " + stored);
            });
            assertThat(server.send("POST /films?title=A&upload=/tus/1").status())
                    .isEqualTo(400);
            assertThat(tus(server, "/pictures", "Milk").summary())
                    .startsWith("422")
                    .contains("This is no picture.");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPageOfAnotherOriginCanReadA413OnlyUnderLazyResolution(boolean lazily) {
        try (RunningServer server = start(
                List.of(
                        "spring.servlet.multipart.max-file-size=1B",
                        "spring.servlet.multipart.resolve-lazily=" + lazily),
                ImageController.class,
                OpenToAll.class)) {
            Wire.Reply reply = server.wire()
                    .sendBody(
                            "POST /images",
                            "--e\r\nContent-Disposition: form-data; name=\"image\"; filename=\"a.png\"\r\n\r\nMilk\r\n--e--\r\n",
                            "Content-Type: multipart/form-data; boundary=e",
                            "Origin: http://shop.example");

            assertThat(reply.status()).isEqualTo(413);
            assertThat(reply.header("Access-Control-Allow-Origin")).isEqualTo(lazily ? "*" : null);
        }
    }

    static class OpenToAll implements WebMvcConfigurer {
        @Override
        public void addCorsMappings(CorsRegistry registry) {
            registry.addMapping("/images");
        }
    }
}
