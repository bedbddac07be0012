package io.luminova.cli.terminal;

import io.luminova.cli.Terminal;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import org.springframework.util.StringUtils;

/**
 * Holds the input and output streams of one run. {@link ScreenTerminal} does all its writing and asking through it, so
 * that lines and a progress bar do not garble each other.
 */
public final class Screen {
    private static final String ERASE_LINE = "\r\033[K";

    final OutputChannel out;
    final OutputChannel err;
    private final Keyboard keyboard;
    private final List<ProgressBar> bars = new ArrayList<>();
    private String shownBar = "";
    private int errorLines;

    Screen(OutputChannel out, OutputChannel err, Keyboard keyboard) {
        this.out = out;
        this.err = err;
        this.keyboard = keyboard;
    }

    /** The standard streams. */
    public static Screen ofProcess() {
        return new Screen(
                channel(FileDescriptor.out, Tty.OUT, "stdout"),
                channel(FileDescriptor.err, Tty.ERR, "stderr"),
                new ProcessKeyboard());
    }

    /** Streams in memory. */
    public static Screen of(String input, Writer out, Writer err) {
        return new Screen(
                new OutputChannel(out, "\n", false, false),
                new OutputChannel(err, "\n", false, false),
                Keyboard.of(new StringReader(input)));
    }

    private static OutputChannel channel(FileDescriptor file, int descriptor, String name) {
        boolean terminal = Tty.isTerminal(descriptor) && !"dumb".equals(System.getenv("TERM")) && understandsEscapes();
        return new OutputChannel(
                new OutputStreamWriter(new FileOutputStream(file), Tty.charset(name)),
                System.lineSeparator(),
                terminal,
                terminal && !StringUtils.hasLength(System.getenv("NO_COLOR")),
                Tty.isPipe(descriptor));
    }

    /** The old console of Windows prints them as text. */
    private static boolean understandsEscapes() {
        return File.separatorChar == '/' || System.getenv("WT_SESSION") != null || System.getenv("TERM") != null;
    }

    /** How many lines have gone to standard error. */
    public synchronized int errorLines() {
        return errorLines;
    }

    /** Ends the progress bars that a command has left open. */
    public synchronized void finish() {
        List.copyOf(bars).forEach(this::end);
    }

    synchronized void line(OutputChannel channel, String text) {
        String bar = shownBar;
        show("");
        channel.line(text);
        errorLines += channel == err ? 1 : 0;
        show(bar);
    }

    synchronized void print(String text) {
        show("");
        out.print(text);
    }

    String ask(String prompt, boolean hidden) {
        try {
            String answer = keyboard.read(() -> prompt(prompt), hidden);
            if (answer == null || !keyboard.echoesLineBreak(hidden)) {
                err.line("");
            }
            if (answer == null) {
                throw new IllegalStateException("The input ended with no answer to \"" + prompt.strip() + "\"");
            }
            return answer;
        } catch (CharacterCodingException e) {
            err.line("");
            throw new UncheckedIOException(
                    "The input is not " + Tty.charset("stdin") + " text. Save it in that encoding.", e);
        } catch (IOException e) {
            throw new UncheckedIOException("The input could not be read: " + e.getMessage(), e);
        }
    }

    private synchronized void prompt(String prompt) {
        show("");
        err.print(Printable.lines(prompt) + (prompt.isEmpty() || prompt.endsWith(" ") ? "" : " "));
    }

    synchronized Terminal.Progress start(String label, long total) {
        ProgressBar bar = new ProgressBar(this, label, total);
        bars.add(bar);
        update(bar);
        return bar;
    }

    synchronized void update(ProgressBar bar) {
        if (err.isTerminal() && bars.contains(bar)) {
            show(bar.text());
        }
    }

    synchronized void end(ProgressBar bar) {
        if (bars.remove(bar)) {
            show("");
            err.line(bar.text());
        }
    }

    private void show(String bar) {
        if (!bar.equals(shownBar)) {
            // With wrapping off, a narrow window cuts the bar. A wrapped one could not be drawn over.
            err.print(ERASE_LINE + (bar.isEmpty() ? "" : "\033[?7l" + bar + "\033[?7h"));
            shownBar = bar;
        }
    }
}
