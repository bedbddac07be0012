package io.luminova.cli.terminal;

import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * Ends a command when the program that reads its output has left, as {@code head} does after ten lines.
 * {@link OutputChannel} throws it from a write, and the runner exits without a message.
 */
public final class ClosedPipeException extends UncheckedIOException {
    private static final long serialVersionUID = 1L;

    ClosedPipeException(String message, IOException cause) {
        super(message, cause);
    }
}
