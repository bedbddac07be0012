package io.luminova.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/** The standard input of this process. */
final class ProcessKeyboard implements Keyboard {
    private final Supplier<BufferedReader> lines = SingletonSupplier.of(ProcessKeyboard::open);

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
        return hidden && console != null ? password(console) : lines.get().readLine();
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
            return console != null ? password(console) : lines.get().readLine();
        } finally {
            stty("echo");
            Runtime.getRuntime().removeShutdownHook(restore);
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

    private static BufferedReader open() {
        InputStream in = new BufferedInputStream(System.in);
        try {
            return new BufferedReader(new InputStreamReader(in, charset(in).newDecoder()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Files from Windows start with a byte-order mark, which names their encoding and is no part of the first answer. */
    private static Charset charset(InputStream in) throws IOException {
        if (!Tty.isTerminal(Tty.IN)) {
            for (Charset marked : List.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
                if (skip(in, "\ufeff".getBytes(marked))) {
                    return marked;
                }
            }
        }
        return Tty.charset("stdin");
    }

    private static boolean skip(InputStream in, byte[] mark) throws IOException {
        in.mark(mark.length);
        for (byte expected : mark) {
            if (in.read() != Byte.toUnsignedInt(expected)) {
                in.reset();
                return false;
            }
        }
        return true;
    }
}
