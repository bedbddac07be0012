package io.luminova.acceptance.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.luminova.cli.Terminal;
import io.luminova.routing.Group;
import io.luminova.routing.Route;
import io.luminova.testing.TestApplication;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringApplication;
import org.springframework.web.context.WebApplicationContext;

/** A command among signals and pipes, in a JVM of its own. Its application holds the request, as services do. */
@DisabledOnOs(OS.WINDOWS)
class CommandInShellTest {
    @TestApplication
    @Group("app")
    static class App implements DisposableBean {
        private final HttpServletRequest request;
        private final ServletContext server;

        @Autowired
        HttpSession session;

        @Autowired
        WebApplicationContext context;

        @Autowired(required = false)
        ServletContext serverIfAny;

        App(HttpServletRequest request, ServletContext server) {
            this.request = request;
            this.server = server;
        }

        public static void main(String[] args) {
            SpringApplication.run(App.class, args);
        }

        @Override
        public void destroy() {
            System.err.println("destroyed");
        }

        @Route("request")
        String request() {
            return request.getRequestURI();
        }

        @Route("server")
        String server(Terminal terminal) {
            terminal.warning("optional: " + serverIfAny);
            return server.getContextPath();
        }

        @Route("long/(:alphabet)")
        void work(String how, Terminal terminal) throws InterruptedException {
            try {
                terminal.warning("begun");
                switch (how) {
                    case "waiting" -> new CountDownLatch(1).await();
                    case "asking" -> terminal.input("Name:");
                    case "exiting" -> System.exit(3);
                    default -> new Semaphore(0).acquireUninterruptibly();
                }
            } finally {
                terminal.warning("cleaned");
            }
        }

        @Route("count")
        void count(Terminal terminal) {
            for (long line = 0; line < Long.MAX_VALUE; line++) {
                terminal.write(line);
            }
        }

        @Route("read")
        String read(Terminal terminal) throws IOException {
            return terminal.input("Name:") + "|" + new String(System.in.readAllBytes(), UTF_8);
        }
    }

    @TempDir
    Path folder;

    private Process process;

    private void start(String stopTimeout, String... words) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                App.class.getName(),
                "--luminova.cli.enabled=true",
                "--luminova.cli.stop-timeout=" + stopTimeout,
                "app"));
        command.addAll(List.of(words));
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectError(folder.resolve("err").toFile());
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        process = builder.start();
    }

    @AfterEach
    void stop() {
        process.destroyForcibly();
    }

    private String err() throws IOException {
        return Files.readString(folder.resolve("err"));
    }

    private int exitCode() throws InterruptedException {
        assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
        return process.exitValue();
    }

    /** The handle sends only the signal, while the process itself would also close the input. */
    private void terminate() {
        await().atMost(Duration.ofMinutes(2)).until(() -> err().contains("begun"));
        process.toHandle().destroy();
    }

    @Test
    void onlyAUseOfTheRequestFails() throws Exception {
        start("1h", "request");

        assertThat(exitCode()).isEqualTo(1);
        assertThat(err()).contains("Error: No thread-bound request found");
    }

    @Test
    void onlyAUseOfTheServletContextFails() throws Exception {
        start("1h", "server");

        assertThat(exitCode()).isEqualTo(1);
        assertThat(err()).containsSubsequence("optional: null", "Error: ", "ServletContext");
    }

    @ParameterizedTest
    @ValueSource(strings = {"waiting", "asking"})
    void aSignalLetsTheCommandCleanUpBeforeItsBeansClose(String how) throws Exception {
        start("1h", "long", how);
        terminate();

        assertThat(exitCode()).isEqualTo(143);
        assertThat(err())
                .containsSubsequence("cleaned", "interrupted", "destroyed")
                .doesNotContain("\tat ");
    }

    @Test
    void aCommandThatIgnoresTheSignalIsCutOff() throws Exception {
        start("100ms", "long", "deaf");
        terminate();

        assertThat(exitCode()).isEqualTo(143);
        assertThat(err()).containsSubsequence("is cut off", "destroyed");
    }

    @Test
    void aCommandThatExitsByItselfIsNotWaitedFor() throws Exception {
        start("1h", "long", "exiting");

        assertThat(exitCode()).isEqualTo(3);
    }

    @Test
    void aReaderThatLeavesEndsTheCommandQuietly() throws Exception {
        start("1h", "count");
        assertThat(process.inputReader().readLine()).isEqualTo("0");
        process.getInputStream().close();

        assertThat(exitCode()).isEqualTo(141);
        assertThat(err()).endsWith("destroyed\n").doesNotContain("Error", "pipe");
    }

    @Test
    void aPromptLeavesTheRestOfTheInput() throws Exception {
        start("1h", "read");
        String rest = "line\n".repeat(3000);
        try (OutputStream in = process.getOutputStream()) {
            in.write(("\ufeffAnn\r\n" + rest).getBytes(UTF_8));
        }

        assertThat(process.getInputStream().readAllBytes()).asString(UTF_8).isEqualTo("Ann|" + rest + "\n");
        assertThat(exitCode()).isZero();
    }
}
