package io.luminova.web.middleware;

import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.ServletRequest;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** What guards have read of a request's body, kept so that the next guard and the handler find the whole of it. */
final class SharedBody {
    private static final String ATTRIBUTE = SharedBody.class.getName();

    private final ServletInputStream source;
    private final int limit;
    private byte[] kept = new byte[0];
    private int size;
    private boolean lost;

    private SharedBody(ServletInputStream source, int limit) {
        this.source = source;
        this.limit = limit;
    }

    /** Null unless a guard has opened the body. */
    static @Nullable SharedBody find(ServletRequest request) {
        return (SharedBody) request.getAttribute(ATTRIBUTE);
    }

    static SharedBody open(ServletRequest request, int limit) throws IOException {
        SharedBody body = find(request);
        if (body == null) {
            body = new SharedBody(request.getInputStream(), limit);
            request.setAttribute(ATTRIBUTE, body);
        }
        return body;
    }

    /**
     * The body from its first byte.
     *
     * @param keeping whether another reader may follow this one
     */
    ServletInputStream read(boolean keeping) {
        refuseIfLost();
        return new Replay(keeping);
    }

    /** Stands in for a body whose stream something has used up before any guard. */
    void restore(byte[] body) {
        keep(body, 0, body.length);
    }

    /** All of it, which is still there for the next reader. */
    byte[] whole() throws IOException {
        byte[] bytes = read(true).readNBytes(limit + 1);
        refuseIfLost();
        return bytes;
    }

    private void refuseIfLost() {
        if (lost) {
            throw new ResponseStatusException(
                    HttpStatus.CONTENT_TOO_LARGE,
                    "The body is larger than " + limit + " bytes, the most that a guard can pass on.");
        }
    }

    private void keep(byte[] bytes, int offset, int length) {
        if (lost || length > limit - size) {
            lost = true;
            kept = new byte[0];
            size = 0;
            return;
        }
        if (size + length > kept.length) {
            kept = Arrays.copyOf(kept, (int) Math.min(limit, Math.max(2L * kept.length, size + length)));
        }
        System.arraycopy(bytes, offset, kept, size, length);
        size += length;
    }

    /** Closing it leaves the source open for the next reader. */
    private final class Replay extends ServletInputStream {
        private final boolean keeping;
        private int position;

        Replay(boolean keeping) {
            this.keeping = keeping;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            if (position < size) {
                int count = Math.min(length, size - position);
                System.arraycopy(kept, position, buffer, offset, count);
                position += count;
                return count;
            }
            int count = source.read(buffer, offset, length);
            if (keeping && count > 0) {
                keep(buffer, offset, count);
                position = size;
            }
            return count;
        }

        @Override
        public boolean isFinished() {
            return position >= size && source.isFinished();
        }

        @Override
        public boolean isReady() {
            return position < size || source.isReady();
        }

        @Override
        public void setReadListener(ReadListener listener) {
            throw new IllegalStateException("A body that a guard has opened cannot be read without blocking");
        }
    }
}
