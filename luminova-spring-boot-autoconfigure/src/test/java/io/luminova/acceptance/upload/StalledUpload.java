package io.luminova.acceptance.upload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.upload.LocalUploadStore;
import io.luminova.upload.MimeTypes;
import io.luminova.upload.UploadConfig;
import io.luminova.upload.UploadSettings;
import io.luminova.upload.UploadStore;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import io.luminova.upload.s3.S3UploadStore;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import org.springframework.mock.web.MockMultipartFile;
import org.springframework.web.multipart.MultipartFile;

/** A second process that stops in the middle of storing a file, and waits there to be killed. */
public final class StalledUpload {
    public static final int CHUNKS = 3;
    private static final String STALLED = "stalled";

    public enum Point {
        ONE_PIECE,
        LAST_CHUNK,
        JOINING
    }

    private StalledUpload() {}

    public static byte[] content() {
        return Samples.noise(7_000_000, 7);
    }

    public static void runAndKill(String store, String folder, Point point) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        StalledUpload.class.getName(),
                        store,
                        folder,
                        point.name())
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
        Point point = Point.valueOf(args[2]);
        Faults.Fault stall = () -> {
            System.out.println(STALLED);
            System.in.read();
            Runtime.getRuntime().halt(1);
        };
        Uploader uploader = new Uploader(
                point == Point.LAST_CHUNK ? store : Faults.afterBytes(store, 6_000_000, stall),
                new MimeTypes(),
                UploadSettings.of(UploadConfig.builder().uploadPath(args[1]).build()));
        if (point == Point.ONE_PIECE) {
            uploader.upload(UploadedFile.of("a.dat", content()));
            return;
        }
        for (int index = 0; index < CHUNKS; index++) {
            byte[] bytes = Samples.slice(content(), index, CHUNKS);
            UploadedFile piece = point == Point.LAST_CHUNK && index == CHUNKS - 1
                    ? uploader.receive(stallingHalfway(bytes, stall))
                    : UploadedFile.of("a.dat", bytes);
            uploader.chunk(piece, "id", index, CHUNKS);
        }
    }

    private static MultipartFile stallingHalfway(byte[] bytes, Faults.Fault stall) {
        return new MockMultipartFile("file", "a.dat", null, bytes) {
            @Override
            public InputStream getInputStream() throws IOException {
                return Faults.failing(super.getInputStream(), bytes.length / 2, stall);
            }
        };
    }
}
