package io.luminova.upload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.upload.s3.S3UploadStore;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;

/** A second process that stops in the middle of storing a file, and waits there to be killed. */
final class StalledUpload {
    static final int CHUNKS = 3;
    private static final String STALLED = "stalled";

    private StalledUpload() {}

    static byte[] content() {
        return Samples.noise(7_000_000, 7);
    }

    static void runAndKill(String store, String folder, boolean inChunks) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        StalledUpload.class.getName(),
                        store,
                        folder,
                        String.valueOf(inChunks))
                .redirectErrorStream(true)
                .start();
        try (BufferedReader output = new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8))) {
            assertThat(output.lines().anyMatch(STALLED::equals))
                    .as("the process got as far as writing")
                    .isTrue();
        } finally {
            process.destroyForcibly().waitFor();
        }
    }

    public static void main(String[] args) {
        UploadStore store = args[0].equals("local")
                ? new LocalUploadStore(true)
                : new S3UploadStore(S3Server.client(URI.create(args[0])), S3Server.BUCKET, Duration.ofSeconds(20));
        UploadStore stalling = Faults.afterBytes(store, 6_000_000, () -> {
            System.out.println(STALLED);
            System.in.read();
            Runtime.getRuntime().halt(1);
        });
        Uploader uploader = new Uploader(
                stalling,
                new MimeTypes(),
                UploadSettings.of(UploadConfig.builder().uploadPath(args[1]).build()));
        if (Boolean.parseBoolean(args[2])) {
            for (int index = 0; index < CHUNKS; index++) {
                uploader.chunk(UploadedFile.of("a.dat", Samples.slice(content(), index, CHUNKS)), "id", index, CHUNKS);
            }
        } else {
            uploader.upload(UploadedFile.of("a.dat", content()));
        }
    }
}
