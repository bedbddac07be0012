package io.luminova.cli.run;

import io.luminova.cli.terminal.Printable;
import io.luminova.validation.ValidationFailedException;
import io.luminova.validation.Violation;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.FileSystemException;
import java.util.stream.Collectors;
import org.springframework.web.ErrorResponse;

/** Puts what a command has thrown into words. */
final class FailureMessages {
    private FailureMessages() {}

    static String oneLine(Throwable failure) {
        return Printable.line(message(failure)).strip();
    }

    static String stackTrace(Throwable failure) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        return trace.toString().stripTrailing();
    }

    private static String message(Throwable failure) {
        Throwable cause = failure.getCause();
        String message = failure.getMessage();
        if (failure instanceof ValidationFailedException invalid) {
            return invalid.violations().stream().map(Violation::message).collect(Collectors.joining(" "));
        } else if (failure instanceof ErrorResponse response
                && response.getBody().getDetail() != null) {
            return response.getBody().getDetail();
        } else if (cause != null && (message == null || message.equals(cause.toString()))) {
            return message(cause);
        } else if (message == null || message.isBlank()) {
            return failure.getClass().getName();
        }
        // The message of these is only a file's name.
        return failure instanceof FileSystemException ? failure.getClass().getSimpleName() + ": " + message : message;
    }
}
