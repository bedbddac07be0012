package io.luminova.cli.run;

import io.luminova.cli.Terminal;
import io.luminova.cli.terminal.GivenOptions;
import io.luminova.cli.terminal.Screen;
import io.luminova.cli.terminal.ScreenTerminal;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.springframework.util.function.SingletonSupplier;

/**
 * Keeps the terminal of the command that runs on each thread. {@link CommandRunner} sets it for the length of a run,
 * and the {@link Terminal} bean reads it at each call.
 */
public final class CurrentRun {
    @SuppressWarnings("ThreadLocalUsage") // One per application, whose commands must not see another's.
    private final ThreadLocal<ScreenTerminal.TerminalRun> onThread = new ThreadLocal<>();

    private final Supplier<Screen> processScreen = SingletonSupplier.of(Screen::ofProcess);

    /** On a thread that runs no command, it has the standard streams and no options. */
    public Terminal terminal() {
        return new ScreenTerminal(() -> Objects.requireNonNullElseGet(
                onThread.get(), () -> new ScreenTerminal.TerminalRun(processScreen(), new GivenOptions(Map.of()))));
    }

    Screen processScreen() {
        return processScreen.get();
    }

    int during(ScreenTerminal.TerminalRun run, Work work) throws Throwable {
        ScreenTerminal.TerminalRun outer = onThread.get();
        onThread.set(run);
        try {
            return work.exitCode();
        } finally {
            if (outer == null) {
                onThread.remove();
            } else {
                onThread.set(outer);
            }
        }
    }

    interface Work {
        int exitCode() throws Throwable;
    }
}
