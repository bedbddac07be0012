package io.luminova.acceptance.cli;

import io.luminova.cli.CommandResult;
import io.luminova.testing.TestApplication;
import java.util.regex.Pattern;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

/** What the tests of commands share. */
public final class CommandApplication {
    @TestApplication
    static class Starter {}

    private CommandApplication() {}

    /** With no web server, as a command runs. */
    public static ApplicationContextRunner with(Class<?>... beans) {
        return new ApplicationContextRunner()
                .withUserConfiguration(Starter.class)
                .withUserConfiguration(beans);
    }

    /** Splits at spaces outside single quotes. */
    public static String[] words(String line) {
        return Pattern.compile("(?:[^ ']|'[^']*')+")
                .matcher(line)
                .results()
                .map(word -> word.group().replace("'", ""))
                .toArray(String[]::new);
    }

    static CommandResult printed(String line) {
        return new CommandResult(0, line + "\n", "");
    }
}
