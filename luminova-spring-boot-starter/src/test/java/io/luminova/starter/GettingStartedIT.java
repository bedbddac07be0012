package io.luminova.starter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.luminova.starter.Page.Block;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.core.io.ClassPathResource;

/** Builds the files of "Getting started" with Maven as a project of their own, its test included, and runs the jar. */
@Tag("servers")
class GettingStartedIT {
    @TempDir
    Path project;

    @Test
    void theFinishedProjectPassesItsTestsAndAnswersTheLastRequests() throws Exception {
        List<ShownRequest> last = List.of();
        for (Block block : Manual.OF_THIS_PROJECT.page(Manual.GETTING_STARTED).blocks()) {
            block.saveIn(project);
            List<ShownRequest> requests = ShownRequest.allIn(block);
            last = requests.isEmpty() ? last : requests;
        }
        readDownloadsFromTheMainBuild();

        build();
        assertThat(log("build.log")).contains("Tests run: 3, Failures: 0, Errors: 0, Skipped: 0");

        Process server = start(
                "server.log",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-jar",
                "target/notes-1.jar",
                "--server.address=127.0.0.1",
                "--server.port=0");
        try {
            int port = portOf(server);
            assertThat(last).isNotEmpty().allSatisfy(request -> request.checkOn(port));
        } finally {
            server.destroyForcibly().waitFor();
        }
    }

    private void readDownloadsFromTheMainBuild() throws IOException {
        String repositories = new ClassPathResource("cache-repositories.xml")
                .getContentAsString(UTF_8)
                .replace(
                        "@cache@",
                        Path.of(System.getProperty("outside.cache")).toUri().toString());
        Path pom = project.resolve("pom.xml");
        Files.writeString(pom, Files.readString(pom).replace("</project>", repositories + "</project>"));
    }

    private int portOf(Process server) throws IOException {
        Pattern started = Pattern.compile("started on port (\\d+) ");
        await().atMost(Duration.ofMinutes(2))
                .until(() ->
                        !server.isAlive() || started.matcher(log("server.log")).find());
        Matcher port = started.matcher(log("server.log"));
        assertThat(port.find()).as("the example starts:%n%s", log("server.log")).isTrue();
        return Integer.parseInt(port.group(1));
    }

    private void build() throws IOException, InterruptedException {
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

    private Process start(String log, String... command) throws IOException {
        ProcessBuilder process = new ProcessBuilder(command)
                .directory(project.toFile())
                .redirectErrorStream(true)
                .redirectOutput(project.resolve(log).toFile());
        process.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return process.start();
    }

    private String log(String name) throws IOException {
        return new String(Files.readAllBytes(project.resolve(name)), UTF_8);
    }
}
