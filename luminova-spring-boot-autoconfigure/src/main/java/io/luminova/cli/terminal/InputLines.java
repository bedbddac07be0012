package io.luminova.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads answers from {@code System.in}, and no byte beyond them, so that a command can read the rest itself.
 * {@link ProcessKeyboard} calls it for each prompt.
 */
final class InputLines {
    private @Nullable Charset charset;

    /** Null at the end of the input. */
    synchronized @Nullable String next() throws IOException {
        if (!System.in.markSupported()) {
            System.setIn(new BufferedInputStream(System.in));
        }
        InputStream in = System.in;
        if (charset == null) {
            charset = charset(in);
        }
        byte[] lineFeed = "\n".getBytes(charset);
        byte[] carriageReturn = "\r".getBytes(charset);
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        byte[] unit = in.readNBytes(lineFeed.length);
        if (unit.length == 0) {
            return null;
        }
        while (unit.length > 0 && !Arrays.equals(unit, lineFeed) && !Arrays.equals(unit, carriageReturn)) {
            line.writeBytes(unit);
            unit = in.readNBytes(lineFeed.length);
        }
        if (Arrays.equals(unit, carriageReturn)) {
            skip(in, lineFeed);
        }
        return charset.newDecoder().decode(ByteBuffer.wrap(line.toByteArray())).toString();
    }

    /** Files from Windows start with a byte-order mark, which names their encoding and is no part of the first answer. */
    private static Charset charset(InputStream in) throws IOException {
        if (!Tty.isTerminal(Tty.IN)) {
            for (Charset marked : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
                if (skip(in, "\ufeff".getBytes(marked))) {
                    return marked;
                }
            }
        }
        return Tty.charset("stdin");
    }

    private static boolean skip(InputStream in, byte[] bytes) throws IOException {
        in.mark(bytes.length);
        for (byte expected : bytes) {
            if (in.read() != Byte.toUnsignedInt(expected)) {
                in.reset();
                return false;
            }
        }
        return true;
    }
}
