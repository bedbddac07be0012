package io.luminova.cli;

/**
 * The command line is wrong. A command that throws it ends with the message, its usage and exit code 2.
 *
 * <pre>{@code
 * @Component
 * @Group("orders")
 * class OrderCommands {
 *     @Route("report")
 *     void report(@Option(required = true) LocalDate from, @Option(required = true) LocalDate to) {
 *         if (from.isAfter(to)) {
 *             throw new UsageException("--from is after --to.");
 *         }
 *     }
 * }
 * }</pre>
 *
 * @see Option
 */
public class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The message names the cause, as a sentence. */
    public UsageException(String message) {
        super(message);
    }
}
