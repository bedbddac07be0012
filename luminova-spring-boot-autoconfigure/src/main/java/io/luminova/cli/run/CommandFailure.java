package io.luminova.cli.run;

import io.luminova.cli.terminal.ClosedPipeException;
import io.luminova.cli.terminal.Printable;
import io.luminova.validation.ValidationFailedException;
import io.luminova.validation.Violation;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.ExitCodeExceptionMapper;
import org.springframework.boot.ExitCodeGenerator;
import org.springframework.web.ErrorResponse;

/**
 * Turns an exception into the lines for standard error and an exit code. {@link CommandRunner} makes one when a command
 * or guard throws.
 */
final class CommandFailure {
    /** What a shell shows for a program that SIGPIPE has ended. */
    private static final int CLOSED_PIPE = 141;

    /** The exception and its causes, which may form a circle. */
    private final List<Throwable> chain = new ArrayList<>();

    CommandFailure(Throwable thrown) {
        for (Throwable next = thrown; next != null && !chain.contains(next); next = next.getCause()) {
            chain.add(next);
        }
    }

    /** As Spring Boot finds it for a failed start. A failure is never 0. */
    int exitCode(ObjectProvider<ExitCodeExceptionMapper> mappers) {
        if (isClosedPipe()) {
            return CLOSED_PIPE;
        }
        return IntStream.concat(
                        mappers.orderedStream().mapToInt(mapper -> mapper.getExitCode(chain.get(0))),
                        chain.stream().mapToInt(next -> next instanceof ExitCodeGenerator own ? own.getExitCode() : 0))
                .filter(code -> code != 0)
                .findFirst()
                .orElse(CommandRunner.FAILED);
    }

    /** For standard error. */
    List<String> lines(boolean withStack) {
        if (isClosedPipe()) {
            return List.of();
        }
        Throwable root = chain.get(chain.size() - 1);
        String summary = oneLine(
                chain.stream().filter(next -> !onlyWraps(next)).findFirst().orElse(root));
        List<String> lines = new ArrayList<>(List.of("Error: " + summary));
        if (!summary.contains(oneLine(root))) {
            lines.add("Caused by: " + oneLine(root));
        }
        if (withStack) {
            StringWriter trace = new StringWriter();
            chain.get(0).printStackTrace(new PrintWriter(trace));
            lines.add(trace.toString().stripTrailing());
        } else if (chain.size() > 1) {
            lines.add("Add " + CommandWords.STACKTRACE + " to see where it happened.");
        }
        return lines;
    }

    private boolean isClosedPipe() {
        return chain.stream().anyMatch(ClosedPipeException.class::isInstance);
    }

    private static boolean onlyWraps(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause != null
                && (failure.getMessage() == null || cause.toString().equals(failure.getMessage()));
    }

    private static String oneLine(Throwable failure) {
        return Printable.line(message(failure)).strip();
    }

    private static String message(Throwable failure) {
        String message = failure.getMessage();
        if (failure instanceof ValidationFailedException invalid) {
            return invalid.violations().stream().map(Violation::message).collect(Collectors.joining(" "));
        } else if (failure instanceof ErrorResponse response
                && response.getBody().getDetail() != null) {
            return response.getBody().getDetail();
        } else if (failure instanceof InterruptedException) {
            return "The command was interrupted.";
        } else if (message == null || message.isBlank()) {
            return failure.getClass().getName();
        }
        // The message of these is only a file's name.
        return failure instanceof FileSystemException ? failure.getClass().getSimpleName() + ": " + message : message;
    }
}
