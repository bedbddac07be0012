package io.luminova.bench;

import static io.luminova.bench.UploadStoreBenchmark.CHUNKS;
import static io.luminova.bench.UploadStoreBenchmark.SIZE;

import io.luminova.testing.TestApplication;
import io.luminova.upload.UploadResult;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.FileSystemUtils;
import org.springframework.util.StreamUtils;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/**
 * Sends 2 GB to a real server as a form, as a raw body and in chunks, and checks what is stored. Server and client share
 * one 128 MB heap. Arguments go to the server, as in {@code --luminova.upload.fsync=false}.
 */
@TestApplication
@RestController
public class LargeUpload {
    private static final long HEAP = 128 << 20;

    private final Uploader uploader;

    LargeUpload(Uploader uploader) {
        this.uploader = uploader;
    }

    @PostMapping("/form")
    UploadResult form(UploadedFile file, HttpServletRequest request) {
        return uploader.chunk(file, request).orThrow();
    }

    @PostMapping("/raw")
    UploadResult raw(@RequestBody UploadedFile file) {
        return uploader.upload(file).orThrow();
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        if (Runtime.getRuntime().maxMemory() > HEAP) {
            List<String> command = new ArrayList<>(List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-Xmx" + HEAP,
                    "-XX:+ExitOnOutOfMemoryError",
                    "-cp",
                    System.getProperty("java.class.path"),
                    LargeUpload.class.getName()));
            command.addAll(List.of(args));
            System.exit(new ProcessBuilder(command).inheritIO().start().waitFor());
        }
        Path scratch = Files.createTempDirectory("large-upload");
        Path stored = scratch.resolve("stored");
        try (ConfigurableApplicationContext context = new SpringApplicationBuilder(LargeUpload.class)
                .properties("server.port=0", "luminova.upload.max-size=2GB", "luminova.upload.upload-path=" + stored)
                .run(args)) {
            Path source = UploadStoreBenchmark.writeSource(scratch);
            long expected = checksum(Files.newInputStream(source));
            String server = "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port");
            for (String way : List.of("form", "raw", "chunks")) {
                long start = System.nanoTime();
                int requests = way.equals("chunks") ? CHUNKS : 1;
                for (int index = 0; index < requests; index++) {
                    String query = "?name=" + way + ".dat"
                            + (requests == 1 ? "" : "&uploadId=1&chunks=" + requests + "&chunk=" + index);
                    post(
                            server + (way.equals("raw") ? "/raw" : "/form") + query,
                            !way.equals("raw"),
                            source,
                            SIZE / requests * index,
                            SIZE / requests);
                }
                long millis = (System.nanoTime() - start) / 1_000_000;
                if (checksum(context.getBean(Uploader.class)
                                .read(way + ".dat")
                                .orElseThrow()
                                .getInputStream())
                        != expected) {
                    throw new IllegalStateException("The stored file differs: " + way);
                }
                System.out.printf(
                        "%-6s %d bytes intact in %d ms, heap limit %d MB%n",
                        way, SIZE, millis, Runtime.getRuntime().maxMemory() >> 20);
                FileSystemUtils.deleteRecursively(stored);
            }
        } finally {
            FileSystemUtils.deleteRecursively(scratch);
        }
    }

    private static void post(String address, boolean asForm, Path source, long offset, long length) throws IOException {
        HttpURLConnection connection =
                (HttpURLConnection) URI.create(address).toURL().openConnection();
        connection.setDoOutput(true);
        connection.setChunkedStreamingMode(64 * 1024);
        connection.setRequestProperty("Accept", "application/json");
        connection.setRequestProperty(
                "Content-Type",
                asForm ? "multipart/form-data; boundary=the-edge-of-the-file" : "application/octet-stream");
        String before =
                "--the-edge-of-the-file\r\nContent-Disposition: form-data; name=\"file\"; filename=\"blob\"\r\n\r\n";
        try (InputStream in = Files.newInputStream(source);
                OutputStream out = connection.getOutputStream()) {
            out.write((asForm ? before : "").getBytes(StandardCharsets.US_ASCII));
            StreamUtils.copyRange(in, out, offset, offset + length - 1);
            out.write((asForm ? "\r\n--the-edge-of-the-file--\r\n" : "").getBytes(StandardCharsets.US_ASCII));
        }
        try (InputStream answer = connection.getInputStream()) {
            StreamUtils.drain(answer);
        }
    }

    private static long checksum(InputStream content) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(content, new CRC32C())) {
            StreamUtils.drain(in);
            return in.getChecksum().getValue();
        }
    }
}
