package io.luminova.cli.terminal;

import java.io.IOException;
import java.io.UncheckedIOException;

/** Ends a command whose reader has had enough, as {@code head} has after ten lines. That is no error to report. */
public final class ClosedPipeException extends UncheckedIOException {
    private static final long serialVersionUID = 1L;

    ClosedPipeException(String message, IOException cause) {
        super(message, cause);
    }
}
