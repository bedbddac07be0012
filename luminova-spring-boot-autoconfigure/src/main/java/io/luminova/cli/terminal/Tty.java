package io.luminova.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * Finds out whether a standard stream of this process is a terminal, and which encoding it has. {@link Screen} asks to
 * set up its output, and the keyboard asks at a prompt.
 */
final class Tty {
    static final int IN = 0;
    static final int OUT = 1;
    static final int ERR = 2;

    private Tty() {}

    /** Linux tells for each stream. Elsewhere Java tells only whether input and output are both terminals. */
    static boolean isTerminal(int descriptor) {
        String device = device(descriptor);
        return device == null
                ? console() != null
                : device.startsWith("/dev/pts/") || device.startsWith("/dev/tty") || device.equals("/dev/console");
    }

    static boolean isPipe(int descriptor) {
        return String.valueOf(device(descriptor)).startsWith("pipe:");
    }

    static boolean mayBeTerminal(int descriptor) {
        return device(descriptor) == null || isTerminal(descriptor);
    }

    private static @Nullable String device(int descriptor) {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString();
        } catch (IOException | UnsupportedOperationException e) {
            return null;
        }
    }

    /** Null unless input and output are terminals. Java 22 to 24 have a console for pipes too. */
    @SuppressWarnings("SystemConsoleNull")
    static @Nullable Console console() {
        Console console = System.console();
        Method isTerminal = ReflectionUtils.findMethod(Console.class, "isTerminal");
        return console == null
                        || isTerminal == null
                        || Boolean.TRUE.equals(ReflectionUtils.invokeMethod(isTerminal, console))
                ? console
                : null;
    }

    /** The stream's encoding. Containers and cron have no locale, and ASCII there would turn letters into "?". */
    static Charset charset(String stream) {
        return Stream.of(stream + ".encoding", "sun." + stream + ".encoding", "native.encoding")
                .map(System::getProperty)
                .filter(name -> name != null && Charset.isSupported(name))
                .map(Charset::forName)
                .findFirst()
                .filter(charset -> !charset.equals(StandardCharsets.US_ASCII))
                .orElse(UTF_8);
    }
}
