package io.luminova.starter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringBootVersion;
import org.springframework.core.io.ClassPathResource;

/** Builds the README's dependency and first Java block as a project of their own, and runs its jar. */
@Tag("servers")
class ReadmeExampleIT {
    /** What an IDE adds to the example. */
    private static final String PREAMBLE = """
            package com.example;

            import io.luminova.routing.*;
            import io.luminova.validation.*;
            import jakarta.validation.Valid;
            import org.springframework.stereotype.*;
            import org.springframework.web.bind.annotation.*;

            """;

    private static final String APPLICATION = """
            package com.example;

            @org.springframework.boot.autoconfigure.SpringBootApplication
            public class Application {
                public static void main(String[] args) {
                    org.springframework.boot.SpringApplication.run(Application.class, args);
                }
            }
            """;

    @TempDir
    static Path project;

    private static Process server;
    private static URI address;

    @BeforeAll
    static void buildAndStart() throws IOException, InterruptedException {
        writeProject(Manual.OF_THIS_PROJECT.readme());
        build();
        server = start(
                "server.log",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-jar",
                "target/outside-1.jar",
                "--server.address=127.0.0.1",
                "--server.port=0");
        Pattern started = Pattern.compile("started on port (\\d+) ");
        await().atMost(Duration.ofMinutes(2))
                .until(() ->
                        !server.isAlive() || started.matcher(log("server.log")).find());
        Matcher port = started.matcher(log("server.log"));
        assertThat(port.find()).as("the example starts:%n%s", log("server.log")).isTrue();
        address = URI.create("http://127.0.0.1:" + port.group(1));
    }

    @AfterAll
    static void stop() throws InterruptedException {
        if (server != null) {
            server.destroyForcibly().waitFor();
        }
    }

    @Test
    void greetsANameOfLettersOnly() throws Exception {
        assertThat(send(request("/hello/Ada"))).isEqualTo("200 Hello, Ada");
        assertThat(send(request("/hello/42"))).startsWith("404 ");
    }

    @Test
    void takesAValidGuestAndNamesTheFieldOfAnInvalidOne() throws Exception {
        assertThat(addGuest("ada@example.com")).isEqualTo("200 {\"email\":\"ada@example.com\"}");
        assertThat(addGuest("ada"))
                .startsWith("422 ")
                .contains("\"field\":\"email\"", "\"rule\":\"email\"", "\"message\":");
    }

    private static void writeProject(Page readme) throws IOException {
        Files.writeString(
                project.resolve("pom.xml"),
                new ClassPathResource("outside-pom.xml")
                        .getContentAsString(UTF_8)
                        .replace("@boot@", SpringBootVersion.getVersion())
                        .replace(
                                "@cache@",
                                Path.of(System.getProperty("outside.cache"))
                                        .toUri()
                                        .toString())
                        .replace("@dependency@", readme.codeBlocks("xml").get(0).text()));
        Path sources = Files.createDirectories(project.resolve("src/main/java/com/example"));
        Files.writeString(sources.resolve("Application.java"), APPLICATION);
        Files.writeString(
                sources.resolve("Example.java"),
                PREAMBLE + readme.codeBlocks("java").get(0).text());
    }

    private static void build() throws IOException, InterruptedException {
        Process maven = start(
                "build.log",
                Path.of(System.getProperty("maven.home"), "bin", OS.WINDOWS.isCurrentOs() ? "mvn.cmd" : "mvn")
                        .toString(),
                "-B",
                "-ntp",
                "-Dmaven.repo.local=" + System.getProperty("outside.repository"),
                "package");
        try {
            assertThat(maven.waitFor(10, TimeUnit.MINUTES) && maven.exitValue() == 0)
                    .as("the example builds:%n%s", log("build.log"))
                    .isTrue();
        } finally {
            maven.destroyForcibly();
        }
    }

    private static Process start(String log, String... command) throws IOException {
        ProcessBuilder process = new ProcessBuilder(command)
                .directory(project.toFile())
                .redirectErrorStream(true)
                .redirectOutput(project.resolve(log).toFile());
        process.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return process.start();
    }

    private static String log(String name) throws IOException {
        return new String(Files.readAllBytes(project.resolve(name)), UTF_8);
    }

    private static String addGuest(String email) throws IOException, InterruptedException {
        return send(request("/guests")
                .header("Content-Type", "application/json")
                .header("Accept", "application/json")
                .POST(BodyPublishers.ofString("{\"email\":\"" + email + "\"}")));
    }

    private static HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(address.resolve(path)).timeout(Duration.ofSeconds(30));
    }

    private static String send(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<String> response = HttpClient.newHttpClient().send(request.build(), BodyHandlers.ofString());
        return response.statusCode() + " " + response.body();
    }
}
