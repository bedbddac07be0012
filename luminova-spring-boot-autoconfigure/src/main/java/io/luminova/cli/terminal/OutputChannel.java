package io.luminova.cli.terminal;

import io.luminova.cli.Color;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;

/** Writes to standard output or standard error for a {@link Screen}, and knows whether that stream is a terminal. */
final class OutputChannel {
    private final Writer writer;
    private final String lineBreak;
    private final boolean terminal;
    private final boolean colour;

    /** Known only on Linux. Elsewhere the system's message has to tell, which may be in any language. */
    private final boolean pipe;

    OutputChannel(Writer writer, String lineBreak, boolean terminal, boolean colour) {
        this(writer, lineBreak, terminal, colour, false);
    }

    OutputChannel(Writer writer, String lineBreak, boolean terminal, boolean colour, boolean pipe) {
        this.writer = writer;
        this.lineBreak = lineBreak;
        this.terminal = terminal;
        this.colour = colour;
        this.pipe = pipe;
    }

    boolean isTerminal() {
        return terminal;
    }

    /** A full disk or a closed pipe ends the command, which would otherwise report success for lost results. */
    void print(String text) {
        try {
            writer.write(text);
            writer.flush();
        } catch (IOException e) {
            String message = "The output could not be written: " + e.getMessage();
            throw pipe || String.valueOf(e.getMessage()).contains("pipe")
                    ? new ClosedPipeException(message, e)
                    : new UncheckedIOException(message, e);
        }
    }

    void line(String text) {
        print(text + lineBreak);
    }

    String bold(String text) {
        return styled(1, text);
    }

    String coloured(Color color, String text) {
        return styled(
                switch (color) {
                    case BLACK -> 30;
                    case RED -> 31;
                    case GREEN -> 32;
                    case YELLOW -> 33;
                    case BLUE -> 34;
                    case MAGENTA -> 35;
                    case CYAN -> 36;
                    case WHITE -> 37;
                },
                text);
    }

    private String styled(int code, String text) {
        return colour ? "\033[" + code + "m" + text + "\033[0m" : text;
    }
}
