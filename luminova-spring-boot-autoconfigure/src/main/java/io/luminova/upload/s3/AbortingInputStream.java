package io.luminova.upload.s3;

import io.luminova.upload.io.BlockInputStream;
import java.io.IOException;
import software.amazon.awssdk.core.ResponseInputStream;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;

/** An object's content. The SDK's stream reads to the end when it is closed, however far that is; this one hangs up. */
final class AbortingInputStream extends BlockInputStream {
    /** Up to this many unread bytes, reading them costs less than a new connection. */
    private static final long WORTH_READING = 128 * 1024;

    private final ResponseInputStream<GetObjectResponse> body;
    private long left;

    AbortingInputStream(ResponseInputStream<GetObjectResponse> body) {
        this.body = body;
        Long length = body.response().contentLength();
        left = length == null ? Long.MAX_VALUE : length;
    }

    @Override
    protected int readBlock(byte[] block, int offset, int length) throws IOException {
        int count = body.read(block, offset, length);
        left = count < 0 ? 0 : left - count;
        return count;
    }

    @Override
    public void close() throws IOException {
        if (left > WORTH_READING) {
            body.abort();
        } else {
            body.close();
        }
    }
}
