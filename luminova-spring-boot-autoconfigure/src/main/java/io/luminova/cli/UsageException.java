package io.luminova.cli;

/** The command line is wrong. A command that throws it ends with the message and exit code 2. */
public class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The message names the cause, as a sentence. */
    public UsageException(String message) {
        super(message);
    }
}
