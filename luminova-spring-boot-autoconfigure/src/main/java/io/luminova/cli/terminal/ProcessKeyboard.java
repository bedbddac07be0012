package io.luminova.cli.terminal;

import java.io.Console;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * Reads the answer to a prompt from the standard input of this process, and hides the typing of a secret.
 * {@link Screen} uses it when a command runs from the shell.
 */
final class ProcessKeyboard implements Keyboard {
    private final InputLines lines = new InputLines();

    @Override
    public @Nullable String read(Runnable prompt, boolean hidden) throws IOException {
        Console console = Tty.console();
        // Java has a console only while the output is a terminal too. With a pipe there, stty hides the typing.
        if (hidden && Tty.mayBeTerminal(Tty.IN) && stty("-echo")) {
            return readUnechoed(prompt, console);
        } else if (hidden && console == null && Tty.isTerminal(Tty.IN)) {
            throw new IllegalStateException(
                    "This terminal cannot hide what is typed. Run the command without redirecting its output.");
        }
        prompt.run();
        return answer(hidden ? console : null);
    }

    @Override
    public boolean echoesLineBreak(boolean hidden) {
        return hidden ? Tty.console() != null : Tty.isTerminal(Tty.IN);
    }

    private @Nullable String readUnechoed(Runnable prompt, @Nullable Console console) throws IOException {
        Thread restore = new Thread(() -> stty("echo"), "luminova-terminal-echo");
        Runtime.getRuntime().addShutdownHook(restore);
        try {
            prompt.run();
            return answer(console);
        } finally {
            stty("echo");
            try {
                Runtime.getRuntime().removeShutdownHook(restore);
            } catch (IllegalStateException shuttingDown) {
                // The hook runs too, and does the same.
            }
        }
    }

    /** Java cannot interrupt a read of standard input. Another thread does it, so that Ctrl+C can end the wait. */
    private @Nullable String answer(@Nullable Console hiding) throws IOException {
        FutureTask<Optional<String>> typed =
                new FutureTask<>(() -> Optional.ofNullable(hiding != null ? password(hiding) : lines.next()));
        Thread reader = new Thread(typed, "luminova-terminal-input");
        reader.setDaemon(true);
        reader.start();
        try {
            return typed.get().orElse(null);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the command was interrupted");
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException fault ? fault : new IOException(e.getCause());
        }
    }

    private static @Nullable String password(Console console) {
        char[] typed = console.readPassword();
        return typed == null ? null : new String(typed);
    }

    /** False if the input is no terminal, or the system has no such program. */
    private static boolean stty(String setting) {
        try {
            return new ProcessBuilder("/bin/stty", setting)
                            .redirectInput(ProcessBuilder.Redirect.INHERIT)
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .redirectError(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException e) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
