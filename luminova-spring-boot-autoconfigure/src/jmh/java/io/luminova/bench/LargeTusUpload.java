package io.luminova.bench;

import static io.luminova.bench.UploadStoreBenchmark.SIZE;
import static org.awaitility.Awaitility.await;

import io.luminova.acceptance.upload.TusProcesses;
import io.luminova.testing.Wire;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.springframework.util.FileSystemUtils;

/**
 * Sends 2 GB with tus-js-client to a server with a 128 MB heap, kills that in mid-request, resumes at a new one and
 * compares the files. It needs the client that the profile {@code servers} installs.
 */
public final class LargeTusUpload {
    private static final long PIECE = 5 << 20;

    private LargeTusUpload() {}

    public static void main(String[] args) throws IOException {
        Path scratch = Files.createTempDirectory("large-tus-upload");
        Path stored = scratch.resolve("stored");
        String[] properties = {"luminova.upload.max-size=2GB", "luminova.upload.upload-path=" + stored};
        try (TusProcesses processes = new TusProcesses()) {
            Path source = UploadStoreBenchmark.writeSource(scratch);
            String server = processes.startServer(properties);
            String path = processes.sendUpTo(SIZE / 2, server, source);
            Wire wire = new Wire(URI.create(server).getPort());
            String held = Long.toString(SIZE / 2 / PIECE * PIECE);
            await().atMost(Duration.ofMinutes(10))
                    .pollInterval(Duration.ofSeconds(1))
                    .until(() -> held.equals(
                            wire.send("HEAD " + path, "Tus-Resumable: 1.0.0").header("Upload-Offset")));
            processes.kill();

            String outcome = processes.resume(processes.startServer(properties) + path, source);

            if (Files.mismatch(source, stored.resolve(source.getFileName())) != -1) {
                throw new IllegalStateException("The stored file differs: " + outcome);
            }
            System.out.printf("%d bytes intact. Killed at %s, then the client %s%n", SIZE, held, outcome);
        } finally {
            FileSystemUtils.deleteRecursively(scratch);
        }
    }
}
