package io.luminova.upload.protocol;

/**
 * A request breaks its protocol, or speaks an unknown one. The message is fit to show to the client. The readers in
 * this package throw it, and their callers answer 400.
 */
public final class BadChunkException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BadChunkException(String message) {
        super(message);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
