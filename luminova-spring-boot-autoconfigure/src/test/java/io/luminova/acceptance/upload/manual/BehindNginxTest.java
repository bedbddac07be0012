package io.luminova.acceptance.upload.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.luminova.testing.ManualPage;
import io.luminova.testing.RunningServer;
import io.luminova.testing.Wire;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringBootVersion;

/** Runs the two configurations of "Behind nginx" in docs/resumable-uploads.md. */
@Tag("servers")
class BehindNginxTest {
    private static final ManualPage PAGE = ManualPage.read("resumable-uploads.md");
    private static final String TUS = "Tus-Resumable: 1.0.0";
    private static final String BYTES = "Content-Type: application/offset+octet-stream";
    private static final String OLD_PROPERTY = "server.forward-headers-strategy=framework";
    private static final boolean BEFORE_4_2 = SpringBootVersion.getVersion().matches("4\\.[01]\\..*");

    @TempDir
    Path folder;

    private RunningServer server;
    private Process nginx;

    private Wire start(List<String> forwarding) throws IOException {
        List<String> properties = new ArrayList<>(forwarding);
        properties.add("luminova.upload.upload-path=" + folder.resolve("files"));
        server = RunningServer.start(
                RunningServer.application(TusController.class, FileController.class),
                properties.toArray(String[]::new));
        Wire proxy;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            proxy = new Wire(free.getLocalPort());
        }
        String location = PAGE.text().split("```nginx\n", 2)[1].split("```", 2)[0];
        Path settings = Files.writeString(folder.resolve("nginx.conf"), """
                daemon off;
                master_process off;
                pid nginx.pid;
                events {}
                http {
                    access_log off;
                    client_body_temp_path temp;
                    proxy_temp_path temp;
                    fastcgi_temp_path temp;
                    uwsgi_temp_path temp;
                    scgi_temp_path temp;
                    server { listen 127.0.0.1:%d; %s }
                }
                """.formatted(
                proxy.port(), location.replace("8080", "" + server.wire().port())));
        String program = Files.isExecutable(Path.of("/usr/sbin/nginx")) ? "/usr/sbin/nginx" : "nginx";
        nginx = new ProcessBuilder(program, "-p", folder.toString(), "-e", "error.log", "-c", settings.toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output.log").toFile())
                .start();
        await().atMost(Duration.ofMinutes(1))
                .ignoreExceptions()
                .until(() -> proxy.send("OPTIONS /app/tus").status() == 204);
        return proxy;
    }

    @AfterEach
    void stop() {
        if (nginx != null) {
            nginx.destroyForcibly().onExit().join();
        }
        server.close();
    }

    private static String create(Wire proxy, int length) {
        return proxy.send("POST /app/tus", TUS, "Upload-Length: " + length, "Upload-Metadata: name YS50eHQ=")
                .header("Location");
    }

    @Test
    void aLargeUploadUnderAPrefixGoesOnWhereItWasPaused() throws IOException {
        Wire proxy = start(BEFORE_4_2 ? List.of(OLD_PROPERTY) : PAGE.properties(1));
        String content = "0123456789".repeat(400_000);
        String address = create(proxy, content.length());
        assertThat(address).startsWith("/app/tus/");

        try (Socket paused = new Socket(InetAddress.getLoopbackAddress(), proxy.port())) {
            String head = String.join(
                    "\r\n",
                    "PATCH " + address + " HTTP/1.1",
                    "Host: localhost",
                    TUS,
                    BYTES,
                    "Upload-Offset: 0",
                    "Content-Length: " + content.length());
            paused.getOutputStream().write((head + "\r\n\r\n" + content.substring(0, 1_500_000)).getBytes(UTF_8));
        }
        int offset = await().atMost(Duration.ofMinutes(1))
                .until(
                        () -> Integer.valueOf(proxy.send("HEAD " + address, TUS).header("Upload-Offset")),
                        held -> held > 0);
        Wire.Reply rest =
                proxy.sendBody("PATCH " + address, content.substring(offset), TUS, BYTES, "Upload-Offset: " + offset);

        assertThat(rest.status()).isEqualTo(204);
        assertThat(folder.resolve("files/a.txt")).hasContent(content);
        assertThat(proxy.send("POST /app/films?title=A&upload=http://localhost" + address)
                        .summary())
                .isEqualTo("200 A is in a.txt");
    }

    @Test
    void theOlderPropertyLosesThePrefixFromBoot42On() throws IOException {
        assertThat(create(start(List.of(OLD_PROPERTY)), 1)).startsWith(BEFORE_4_2 ? "/app/tus/" : "/tus/");
    }
}
