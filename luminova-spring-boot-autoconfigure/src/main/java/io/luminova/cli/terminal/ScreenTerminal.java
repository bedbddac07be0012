package io.luminova.cli.terminal;

import io.luminova.cli.Color;
import io.luminova.cli.Terminal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Implements {@link Terminal} for commands and guards, on the {@link Screen} and the options of the current run. */
public final class ScreenTerminal implements Terminal {
    /** The streams and options of one command. */
    public record TerminalRun(Screen screen, GivenOptions options) {}

    private final Supplier<TerminalRun> run;

    /** The run is looked up at each call, so that one bean can serve every command. */
    public ScreenTerminal(Supplier<TerminalRun> run) {
        this.run = run;
    }

    /** A terminal with no options. */
    public static Terminal on(Screen screen) {
        TerminalRun run = new TerminalRun(screen, new GivenOptions(Map.of()));
        return new ScreenTerminal(() -> run);
    }

    @Override
    public void write(@Nullable Object line) {
        String text = String.valueOf(line);
        screen().line(screen().out, screen().out.isTerminal() ? Printable.lines(text) : text);
    }

    @Override
    public void write(@Nullable Object line, Color color) {
        if (screen().out.isTerminal()) {
            coloured(screen().out, color, String.valueOf(line));
        } else {
            write(line);
        }
    }

    @Override
    public void print(@Nullable Object text) {
        screen().print(String.valueOf(text));
    }

    @Override
    public void success(String line) {
        coloured(screen().out, Color.GREEN, line);
    }

    @Override
    public void warning(String line) {
        error(line, Color.YELLOW);
    }

    @Override
    public void error(String line) {
        error(line, Color.RED);
    }

    @Override
    public void error(String line, Color color) {
        coloured(screen().err, color, line);
    }

    @Override
    public void table(List<String> headers, List<? extends List<?>> rows) {
        List<List<?>> all = new ArrayList<>(rows);
        all.add(0, headers);
        List<String> lines = Columns.align(all);
        if (!headers.isEmpty()) {
            screen().line(screen().out, screen().out.bold(lines.get(0)));
        }
        lines.stream().skip(1).forEach(this::write);
    }

    @Override
    public String input(String prompt) {
        return screen().ask(prompt, false);
    }

    @Override
    public String secret(String prompt) {
        return screen().ask(prompt, true);
    }

    @Override
    public boolean confirm(String question) {
        String answer;
        do {
            answer = input(question.stripTrailing() + " [y/N]").strip().toLowerCase(Locale.ROOT);
        } while (!Set.of("y", "yes", "n", "no", "").contains(answer));
        return answer.startsWith("y");
    }

    @Override
    public Progress progress(String label, long total) {
        return screen().start(label, total);
    }

    @Override
    public @Nullable String getOption(String name) {
        return run.get().options().get(name);
    }

    private void coloured(OutputChannel channel, Color color, String line) {
        screen().line(channel, channel.coloured(color, Printable.lines(String.valueOf(line))));
    }

    private Screen screen() {
        return run.get().screen();
    }
}
