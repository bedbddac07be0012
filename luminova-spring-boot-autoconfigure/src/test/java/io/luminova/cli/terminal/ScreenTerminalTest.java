package io.luminova.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.cli.Color;
import io.luminova.cli.Terminal;
import java.io.StringReader;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ScreenTerminalTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private final Terminal piped = ScreenTerminal.on(Screen.of("", out, err));

    @Test
    void aTerminalShowsColoursAndNoOtherEscapes() {
        Terminal terminal = ScreenTerminal.on(new Screen(
                new OutputChannel(out, "\n", true, true),
                new OutputChannel(err, "\n", true, true),
                Keyboard.of(new StringReader(""))));
        terminal.write("a\033", Color.CYAN);
        terminal.error("b", Color.YELLOW);

        assertThat(out).hasToString("\033[36ma\\u001b\033[0m\n");
        assertThat(err).hasToString("\033[33mb\033[0m\n");
    }

    @Test
    void aPipeGetsNoColours() {
        piped.write("a", Color.CYAN);
        piped.error("b", Color.YELLOW);

        assertThat(out + "" + err).isEqualTo("a\nb\n");
    }

    @Test
    void itDescribesTheSystem() {
        assertThat(piped.systemInfo())
                .containsEntry("os", System.getProperty("os.name"))
                .containsEntry("pid", "" + ProcessHandle.current().pid())
                .allSatisfy((key, value) -> assertThat(value).as(key).isNotBlank());
        assertThat(piped.getSystemId())
                .matches("[0-9a-f]{32}")
                .isEqualTo(ScreenTerminal.on(Screen.of("", out, err)).getSystemId());
    }
}
