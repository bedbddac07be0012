package io.luminova.cli.terminal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;

/** Standard output or standard error. */
final class Channel {
    /** An SGR code. */
    enum Style {
        BOLD(1),
        RED(31),
        GREEN(32),
        YELLOW(33);

        private final int code;

        Style(int code) {
            this.code = code;
        }
    }

    private final Writer writer;
    private final String lineBreak;
    private final boolean terminal;
    private final boolean colour;

    Channel(Writer writer, String lineBreak, boolean terminal, boolean colour) {
        this.writer = writer;
        this.lineBreak = lineBreak;
        this.terminal = terminal;
        this.colour = colour;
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
            throw new UncheckedIOException("The output could not be written: " + e.getMessage(), e);
        }
    }

    void line(String text) {
        print(text + lineBreak);
    }

    String styled(Style style, String text) {
        return colour ? "\033[" + style.code + "m" + text + "\033[0m" : text;
    }
}
