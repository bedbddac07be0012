package io.luminova.upload.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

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

    private static void assertAnswersAsShown(RunningServer server, ManualPage page, Map<String, byte[]> files) {
        List<ShellStep> requests = page.firstSession().stream()
                .filter(step -> step.command().startsWith("curl "))
                .toList();
        assertThat(requests).hasSize(2);
        requests.forEach(step -> assertThat(curl(server, step.command(), files).body())
                .isEqualTo(step.output().strip()));
    }

    @Test
    void theFirstExampleStoresImagesUpToItsLimit(CapturedOutput log) {
        byte[] image = png(3_000_000);
        try (RunningServer server = start(UPLOADS.properties(0), ImageController.class)) {
            assertAnswersAsShown(server, UPLOADS, Map.of("holiday.png", image, "notes.txt", "Milk".getBytes(UTF_8)));

            String command = "curl -F image=@large.png localhost:8080/images";
            assertThat(curl(server, command, Map.of("large.png", png(10 << 20))).status())
                    .isEqualTo(200);
            assertThat(curl(server, command, Map.of("large.png", png((10 << 20) + 1)))
                            .status())
                    .isEqualTo(413);
        }
        assertThat(folder.resolve("holiday.png")).hasBinaryContent(image);
        assertThat(log.getAll()).doesNotContain("has a maxSize of");
    }

    @Test
    void notesAndBackupsAreStoredAndServed() {
        try (RunningServer server = start(UPLOADS.properties(1), FileController.class)) {
            String command = "curl -F note=@a.txt localhost:8080/notes";
            assertThat(curl(server, command, Map.of("a.txt", "Milk".getBytes(UTF_8)))
                            .status())
                    .isEqualTo(200);
            assertThat(curl(server, command, Map.of("a.txt", new byte[200_000])).summary())
                    .startsWith("413")
                    .contains("100 KB");
            server.wire().upload("PUT /backups?name=backup.zip", "application/octet-stream", png(100), true);

            assertThat(server.send("GET /files/a.txt").summary()).isEqualTo("200 Milk");
            assertThat(server.send("GET /files/b.txt").status()).isEqualTo(404);
        }
        assertThat(folder.resolve("backup.zip")).hasBinaryContent(png(100));
    }

    @Test
    void aFilmIsJoinedFromChunksAndATusUploadIsReported(CapturedOutput log) {
        byte[] film = png(3_000_000);
        try (RunningServer server =
                start(RESUMABLE.properties(0), ChunkController.class, FileController.class, TusController.class)) {
            assertAnswersAsShown(
                    server,
                    RESUMABLE,
                    Map.of(
                            "part-aa", Arrays.copyOf(film, 2_000_000),
                            "part-ab", Arrays.copyOfRange(film, 2_000_000, film.length)));
            assertThat(server.send("GET /chunks?uploadId=new", "Content-Range: bytes */10")
                            .status())
                    .isEqualTo(308);

            String version = "Tus-Resumable: 1.0.0";
            String address = server.send("POST /tus", version, "Upload-Length: 4", "Upload-Metadata: name YS50eHQ=")
                    .header("Location");
            server.wire()
                    .sendBody(
                            "PATCH " + address,
                            "Milk",
                            version,
                            "Upload-Offset: 0",
                            "Content-Type: application/offset+octet-stream");
        }
        assertThat(folder.resolve("film.mp4")).hasBinaryContent(film);
        assertThat(folder.resolve("a.txt")).hasContent("Milk");
        assertThat(log.getAll()).containsOnlyOnce("Stored a.txt");
    }
}
