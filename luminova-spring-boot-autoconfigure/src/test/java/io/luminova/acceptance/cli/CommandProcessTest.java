package io.luminova.acceptance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.cli.CommandResult;
import io.luminova.cli.Option;
import io.luminova.cli.Terminal;
import io.luminova.routing.Group;
import io.luminova.routing.Route;
import io.luminova.testing.TestApplication;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.commons.logging.LogFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Profile;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.context.WebApplicationContext;

/** Command mode ends the JVM, so it needs one of its own. */
class CommandProcessTest {
    @TestApplication
    @EnableScheduling
    @Group("app")
    static class App {
        private final CountDownLatch scheduled = new CountDownLatch(1);

        public static void main(String[] args) {
            try (ConfigurableApplicationContext context = SpringApplication.run(App.class, args)) {
                System.out.println("arguments "
                        + context.getBean(ApplicationArguments.class).getNonOptionArgs());
            }
        }

        @Bean
        @Profile("secured")
        SecurityFilterChain onlyAServerCanBuildThis(HttpSecurity http) {
            return http.build();
        }

        @Bean
        @Profile("loud")
        ApplicationRunner service() {
            System.err.println("service created");
            return arguments -> System.err.println("service run");
        }

        @Bean
        @Profile("loud")
        StringBuilder unusedService() {
            System.err.println("unused created");
            return new StringBuilder();
        }

        @Route("ping")
        String ping(@Option("-h") String host) {
            return host;
        }

        @Scheduled(fixedRate = 1)
        void job() {
            scheduled.countDown();
        }

        @Route("report/(:int)")
        int report(int exitCode, Terminal terminal, ApplicationContext context) throws InterruptedException {
            LogFactory.getLog(App.class).info("chatter");
            LogFactory.getLog(App.class).warn("a warning");
            System.out.println("web " + (context instanceof WebApplicationContext));
            terminal.success("scheduled " + scheduled.await(100, TimeUnit.MILLISECONDS));
            terminal.write(
                    terminal.input("Name:") + terminal.secret("Password:").length());
            return exitCode;
        }
    }

    @TempDir
    Path folder;

    @Test
    void aCommandRunsQuietlyWithoutServerOrJobsAndEndsTheProcess() throws Exception {
        CommandResult result = run(
                "--spring.profiles.active=secured",
                "--spring.main.banner-mode=console",
                "--luminova.cli.enabled=true",
                "app",
                "report",
                "256");
        assertThat(result.out().lines()).containsExactly("web false", "scheduled false", "Ann6");
        assertThat(result.err())
                .contains("a warning")
                .doesNotContain("chatter", "INFO", "Spring Boot", "sesame", "\033");
        assertThat(result.exitCode()).isEqualTo(1);
    }

    @Test
    void withoutThePropertyArgumentsAreLeftToTheApplication() throws Exception {
        CommandResult result = run("--spring.main.web-application-type=none", "app", "report", "3");
        assertThat(result.out().lines()).containsExactly("arguments [app, report, 3]");
        assertThat(result.exitCode()).isZero();
    }

    @Test
    void helpStartsNoServiceButACommandThatOnlyLooksLikeHelpDoes() throws Exception {
        CommandResult help = run("--luminova.cli.enabled=true", "--spring.profiles.active=loud", "app", "help");
        assertThat(help.out()).contains("report <exit-code>");
        assertThat(help.err()).doesNotContain("created", "service");

        CommandResult ping =
                run("--luminova.cli.enabled=true", "--spring.profiles.active=loud", "app", "ping", "-h", "box");
        assertThat(ping.out().lines()).containsExactly("box");
        assertThat(ping.err()).contains("unused created", "service run");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void lettersThatTheLocaleLacksAreRefused() throws Exception {
        // The shell makes the bytes, which this JVM could not pass on if it had no locale itself.
        CommandResult result = run(
                List.of("sh", "-c", "LC_ALL=POSIX exec \"$@\" \"$(printf 'Gr\\303\\274n')\"", "sh"),
                "--luminova.cli.enabled=true",
                "app",
                "ping",
                "-h");
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).contains("\"Gr??n\"", "LC_ALL=C.UTF-8");
        assertThat(result.exitCode()).isEqualTo(2);
    }

    private CommandResult run(String... args) throws Exception {
        return run(List.of(), args);
    }

    private CommandResult run(List<String> launcher, String... args) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                App.class.getName()));
        command.addAll(0, launcher);
        Collections.addAll(command, args);
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectInput(
                        Files.writeString(folder.resolve("in"), "\ufeffAnn\r\nsesame\r\n", StandardCharsets.UTF_16LE)
                                .toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        Process process = builder.start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
            return new CommandResult(process.exitValue(), Files.readString(out), Files.readString(err));
        } finally {
            process.destroyForcibly();
        }
    }
}
