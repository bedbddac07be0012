package io.luminova.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the demo as a process of its own, since only that can be killed. */
class RestartTest {
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    @TempDir
    Path folder;

    private Process demo;
    private String site;

    @Test
    void acknowledgedPostsSurviveAKill() throws Exception {
        start("");
        String generated = awaitOutput("DEMO_TOKEN=(\\w+)\\s");
        HttpResponse<String> created = null;
        for (int i = 1; i <= 5; i++) {
            created = send(request("/api/v1/posts", generated)
                    .header("Content-Type", "application/json")
                    .POST(BodyPublishers.ofString("{\"title\":\"Grüße " + i + "\",\"content\":\"Kept\"}")));
        }
        kill();
        assertThat(created.statusCode()).isEqualTo(201);
        String location = created.headers().firstValue("Location").orElseThrow();

        String configured = UUID.randomUUID().toString();
        start(configured);

        assertThat(send(request(location, configured)).body())
                .isEqualTo("{\"id\":5,\"title\":\"Grüße 5\",\"content\":\"Kept\"}");
        assertThat(send(request(location, generated)).statusCode()).isEqualTo(401);
        assertThat(output()).doesNotContain(configured);
        assertThat(folder.resolve("data/demo.mv.db")).exists();
    }

    private void start(String token) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        DemoApplication.class.getName(),
                        "--server.port=0",
                        "--logging.level.root=info")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output").toFile());
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        builder.environment().put("DEMO_TOKEN", token);
        demo = builder.start();
        site = "http://127.0.0.1:" + awaitOutput("started on port (\\d+) ");
    }

    @AfterEach
    void kill() throws InterruptedException {
        if (demo != null) {
            demo.destroyForcibly().waitFor();
        }
    }

    private String awaitOutput(String expression) throws IOException {
        Pattern pattern = Pattern.compile(expression);
        await().atMost(Duration.ofMinutes(2))
                .until(() -> !demo.isAlive() || pattern.matcher(output()).find());
        Matcher matcher = pattern.matcher(output());
        assertThat(matcher.find()).as("%s in %s", expression, output()).isTrue();
        return matcher.group(1);
    }

    private String output() throws IOException {
        return Files.readString(folder.resolve("output"), StandardCharsets.ISO_8859_1);
    }

    private HttpRequest.Builder request(String path, String token) {
        return HttpRequest.newBuilder(URI.create(site + path)).header("Authorization", "Bearer " + token);
    }

    private static HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
        return HTTP.send(request.build(), BodyHandlers.ofString());
    }
}
