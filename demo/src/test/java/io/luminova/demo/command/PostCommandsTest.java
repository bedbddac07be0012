package io.luminova.demo.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.cli.CommandResult;
import io.luminova.cli.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

@SpringBootTest
@DirtiesContext
class PostCommandsTest {
    private static final String PASSWORD = UUID.randomUUID().toString();

    @TempDir
    static Path data;

    @Autowired
    Commands commands;

    @DynamicPropertySource
    static void settings(DynamicPropertyRegistry properties) {
        properties.add("demo.data", data::toString);
        properties.add("demo.password", () -> PASSWORD);
        properties.add("luminova.cli.session-directory", data::toString);
    }

    @BeforeEach
    void logIn() {
        assertThat(commands.runWithInput(PASSWORD, "posts", "login").exitCode()).isZero();
    }

    @Test
    void aPostIsCreatedListedShownAndDeleted() {
        commands.run("posts", "create", "title=Older", "content=x");
        String id = commands.runWithInput("a=b / c\n", "posts", "create", "title=Hello world")
                .out()
                .replaceAll("\\D", "");
        assertThat(commands.run("posts", "list").out()).containsSubsequence("TITLE", "Hello world", "Older");
        assertThat(commands.run("posts", "list", "limit=1").out())
                .hasLineCount(2)
                .contains("Hello world");
        assertThat(commands.run("posts", "show", id).out()).isEqualTo("Hello world\n\na=b / c\n");
        assertThat(commands.run("posts", "delete", "id=" + id).exitCode()).isZero();
        assertThat(commands.run("posts", "show", id))
                .isEqualTo(new CommandResult(1, "", "Error: There is no post " + id + ".\n"));
    }

    @Test
    void badValuesAreRefusedWithTheirCause() {
        assertThat(commands.run("posts", "create", "title=", "content=x"))
                .isEqualTo(new CommandResult(1, "", "Error: Post title is required.\n"));
        assertThat(commands.run("posts", "list", "limit=0").err()).startsWith("Invalid limit: ");
        assertThat(commands.run("posts", "delete", "1", "--dry-run").exitCode()).isEqualTo(2);
    }

    @Test
    void changesNeedALogin() {
        commands.run("posts", "logout");
        assertThat(commands.runWithInput("wrong", "posts", "login").exitCode()).isEqualTo(1);
        CommandResult refusal = new CommandResult(1, "", "You are not logged in. Run \"posts login\" first.\n");
        assertThat(commands.run("posts", "create", "title=a", "content=b")).isEqualTo(refusal);
        assertThat(commands.run("posts", "delete", "1")).isEqualTo(refusal);
        assertThat(commands.run("posts", "upload", "-f", "pom.xml")).isEqualTo(refusal);
        assertThat(commands.run("posts", "list").exitCode()).isZero();
    }

    @Test
    void oneBadFileFailsTheUploadButNotTheOtherFiles(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("my notes.txt"), "text");
        CommandResult result = commands.run("posts", "upload", "-f", "absent.txt", "--file=" + file);
        assertThat(result.exitCode()).isEqualTo(1);
        assertThat(result.err()).startsWith("absent.txt does not exist").contains("100% 2/2");
        assertThat(result.out()).matches("Stored my notes.txt as \\w{32}.txt \\(4 bytes\\).\n");
        assertThat(data.resolve("uploads/" + result.out().split(" ", -1)[4])).hasContent("text");
        assertThat(file).exists();
    }

    @Test
    void theAuditFindsNothingInTheDemo() {
        CommandResult audit = commands.run("luminova", "audit");
        assertThat(audit.exitCode()).as(audit.out()).isZero();
    }
}
