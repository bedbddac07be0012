package io.luminova.acceptance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.cli.CliSession;
import io.luminova.cli.CommandResult;
import io.luminova.cli.Commands;
import io.luminova.cli.Option;
import io.luminova.cli.Terminal;
import io.luminova.routing.Group;
import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import io.luminova.routing.RouteConfigurer;
import io.luminova.testing.ManualPage;
import io.luminova.testing.TestApplication;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

/** The examples of docs/commands.md. */
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.NONE)
class CommandManualTest {
    @TestApplication
    @Import({BlogCommands.class, MoreBlogCommands.class})
    static class App {
        @Bean
        RouteConfigurer cacheCommands() {
            return router -> router.group("cache", cache -> {
                cache.guard("cache", terminal -> terminal.confirm("Are you sure?"));
                cache.command("titles", "BlogCommands::list");
                cache.command("clear/region/(:alphabet)", terminal -> "Cleared " + terminal.getOption("region"));
            });
        }
    }

    /** The methods that the page adds to its first class. */
    @Group("blog")
    static class MoreBlogCommands {
        @Route(
                middleware = Middleware.CLI_GUARD,
                except = {"login", "list"})
        boolean loggedIn(CliSession session, Terminal terminal) {
            if (!session.isOnline()) {
                terminal.error("Run \"blog login\" first.");
            }
            return session.isOnline();
        }

        @Route("login")
        boolean login(CliSession session, Terminal terminal) {
            if (!terminal.secret("Password:").equals("sesame")) {
                return false;
            }
            session.login();
            return true;
        }

        @Route("publish/(:int)")
        String publish(long id) {
            return "Published post " + id + ".";
        }

        @Route("check/(:path)")
        boolean check(List<Path> files) {
            return files.stream().allMatch(Files::isReadable);
        }

        @Route("import")
        void importPosts(
                @Option(description = "One title a line.", required = true) Path file,
                @Option(description = "Changes nothing.") boolean dryRun,
                Terminal terminal)
                throws IOException {
            List<String> lines = Files.readAllLines(file);
            try (Terminal.Progress progress = terminal.progress("Importing", lines.size())) {
                lines.forEach(line -> progress.advance());
            }
            terminal.success((dryRun ? "Would import " : "Imported ") + lines.size() + " posts.");
        }
    }

    @TempDir
    static Path folder;

    @DynamicPropertySource
    static void sessions(DynamicPropertyRegistry properties) {
        properties.add("luminova.cli.session-directory", folder::toString);
    }

    @Test
    void listsTheNewestPosts(@Autowired Commands commands) {
        CommandResult result = commands.run("blog", "list", "--limit=2");

        assertThat(result.exitCode()).isZero();
        assertThat(result.out()).isEqualTo("Third post\nSecond post\n");
    }

    @Test
    void theFirstExamplePrintsWhatThePageShows(@Autowired Commands commands) {
        ManualPage page = ManualPage.read("commands.md");

        assertThat(page.properties(0)).containsExactly("luminova.cli.enabled=true");
        assertThat(page.firstSession()).hasSize(2).allSatisfy(step -> {
            CommandResult result =
                    commands.run(CommandApplication.words(step.command().replace("java -jar app.jar ", "")));
            assertThat(result.out() + result.err()).isEqualTo(step.output());
        });
    }

    @Test
    void theImportNeedsALogin(@Autowired Commands commands) throws IOException {
        String file = Files.writeString(folder.resolve("posts.txt"), "a\nb\n").toString();
        assertThat(commands.run("blog", "import", "--file", file))
                .isEqualTo(new CommandResult(1, "", "Run \"blog login\" first.\n"));
        assertThat(commands.runWithInput("wrong\n", "blog", "login").exitCode()).isEqualTo(1);
        assertThat(commands.runWithInput("sesame\n", "blog", "login"))
                .isEqualTo(new CommandResult(0, "", "Password: \n"));
        assertThat(commands.run("blog", "import", "--dry-run", "--file", file))
                .isEqualTo(new CommandResult(
                        0, "Would import 2 posts.\n", "Importing [" + "#".repeat(30) + "] 100% 2/2\n"));
        assertThat(commands.run("blog", "publish", "7").out()).isEqualTo("Published post 7.\n");
        assertThat(commands.run("blog", "check", file, file).exitCode()).isZero();
        assertThat(commands.run("blog", "check", file, "absent.txt").exitCode()).isEqualTo(1);
        assertThat(commands.run("blog", "import", "--file", "absent.txt"))
                .isEqualTo(new CommandResult(1, "", "Error: NoSuchFileException: absent.txt\n"));
    }

    @Test
    void commandsInCodeRunBehindTheirGuard(@Autowired Commands commands) {
        assertThat(commands.runWithInput("what\nYes\n", "cache", "clear", "region=pages")
                        .out())
                .isEqualTo("Cleared pages\n");
        assertThat(commands.runWithInput("\n", "cache", "titles").exitCode()).isEqualTo(1);
        assertThat(commands.run("cache", "titles").err())
                .endsWith("Error: The input ended with no answer to \"Are you sure? [y/N]\"\n");
    }
}
