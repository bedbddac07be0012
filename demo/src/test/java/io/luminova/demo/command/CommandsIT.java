package io.luminova.demo.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.cli.CommandResult;
import io.luminova.demo.testing.Client;
import io.luminova.demo.testing.Demo;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.json.JsonMapper;

/** Runs commands as a user does: on the packaged jar, each in a process of its own. */
class CommandsIT {
    @TempDir
    Path folder;

    @Test
    void commandsShareTheDataOfTheRunningServer() throws Exception {
        try (Demo server = new Demo(folder, "--demo.token=token")) {
            Client client = new Client(server.site(), "token");
            try (CommandProcess login = new CommandProcess(folder, "posts", "login")) {
                login.awaitPrompt("Password:");
                if (OS.LINUX.isCurrentOs()) {
                    assertThat(login.ports()).isEmpty();
                }
                assertThat(login.answer(CommandProcess.PASSWORD + "\n"))
                        .isEqualTo(new CommandResult(0, "You are logged in.\n", "Password: \n"));
            }
            assertThat(folder.resolve(".luminova/sessions/luminova-demo.session"))
                    .exists();

            CommandResult created = CommandProcess.run(folder, "posts", "create", "title=From a shell", "content=a=b");
            assertThat(created.err()).isEmpty();
            assertThat(created.out()).matches("Created post \\d+\\.\n");
            assertThat(client.get("/api/v1/posts/" + created.out().replaceAll("\\D", ""))
                            .body())
                    .contains("From a shell", "a=b");

            client.json("POST", "/api/v1/posts", "{\"title\":\"Over HTTP\",\"content\":\"x\"}");
            CommandResult list = CommandProcess.run(folder, "--spring.profiles.active=x", "posts", "list", "limit=1");
            assertThat(list.out()).matches("ID +PUBLISHED +TITLE\n\\d+ +\\S+ +Over HTTP\n");
            assertThat(list.exitCode()).isZero();
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void withNoServerTheOnlyPortIsTheOneOnWhichH2SharesItsFile() throws Exception {
        try (CommandProcess login = new CommandProcess(folder, "posts", "login")) {
            login.awaitPrompt("Password:");
            Set<Integer> ports = login.ports();
            assertThat(ports).hasSize(1);
            assertThat(Files.readString(folder.resolve("data/demo.lock.db")))
                    .containsPattern("server=(localhost|127.0.0.1)\\\\:"
                            + ports.iterator().next());
            assertThat(login.answer("wrong\n"))
                    .isEqualTo(new CommandResult(1, "", "Password: \nThat is not the password.\n"));
        }
    }

    @Test
    void aSlipGetsOneMessageAndExitCode2() throws Exception {
        assertThat(CommandProcess.run(folder, "posts", "lsit"))
                .isEqualTo(
                        new CommandResult(2, "", "The group posts has no command \"lsit\". Did you mean \"list\"?\n"));
    }

    @ParameterizedTest
    @CsvSource({"help,Manages the blog", "--version,luminova-demo 0.", "luminova completion,complete -F"})
    void aDescriptionCreatesNoFiles(String line, String part) throws Exception {
        CommandResult result = CommandProcess.run(folder, line.split(" "));
        assertThat(result.out()).contains(part);
        assertThat(result.exitCode()).isZero();
        assertThat(folder).isDirectoryNotContaining(file -> !file.toString().endsWith(".log"));
    }

    @Test
    void aCommandRunsUnderTheFlagsOfAServerThatWasPreparedAheadOfTime() throws Exception {
        CommandResult result = CommandProcess.run(folder, "-Dspring.aot.enabled=true", "posts", "list");
        assertThat(result.err()).isEmpty();
        assertThat(result.out()).startsWith("ID");
        assertThat(result.exitCode()).isZero();
    }

    @Test
    void theLogNeverMixesWithTheResult() throws Exception {
        CommandResult result = CommandProcess.run(folder, "luminova", "routes", "--json", "--logging.level.root=debug");
        assertThat(result.err()).contains("DEBUG");
        assertThat(JsonMapper.shared().readTree(result.out()).get("commands").findValuesAsString("group"))
                .containsOnly("posts");
        assertThat(result.exitCode()).isZero();
    }
}
