package io.luminova.web.cache;

import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/**
 * The response that a cached route writes to. It holds the body back, so that it can be stored and given an ETag. A
 * body that grows past the limit is sent, and streams on as usual. It is synchronized because an async result may write
 * from another thread at that moment.
 */
final class HeldResponse extends HttpServletResponseWrapper {
    private final long limit;
    private final Listener listener;
    private final Body body = new Body();
    private @Nullable ByteArrayOutputStream held = new ByteArrayOutputStream();
    private @Nullable PrintWriter writer;
    private boolean flushWanted;

    /** Hears what the route does with the response, before it takes effect. */
    interface Listener {
        /** The body will not be stored. */
        void givesUp(Obstacle obstacle);

        void setsHeader(String name);
    }

    HeldResponse(HttpServletResponse response, long limit, Listener listener) {
        super(response);
        this.limit = limit;
        this.listener = listener;
    }

    private synchronized byte @Nullable [] giveUp(Obstacle obstacle) {
        if (held != null) {
            listener.givesUp(obstacle);
        }
        return take();
    }

    /** The whole body, which the caller must now send, or null if it has been let go. */
    synchronized byte @Nullable [] take() {
        ByteArrayOutputStream taken = held;
        held = null;
        return taken == null ? null : taken.toByteArray();
    }

    /** Sends what is held, and from now on all that is written. */
    synchronized void letGo() throws IOException {
        byte[] taken = take();
        if (taken != null && taken.length > 0) {
            super.getOutputStream().write(taken);
            if (flushWanted) {
                super.flushBuffer();
            }
        }
    }

    @Override
    public ServletOutputStream getOutputStream() {
        return body;
    }

    @Override
    public synchronized PrintWriter getWriter() throws IOException {
        if (writer == null) {
            // As with the container's own writer, the charset becomes part of the content type.
            setCharacterEncoding(getCharacterEncoding());
            writer = new PrintWriter(new Encoder(new OutputStreamWriter(new Unflushed(), getCharacterEncoding())));
        }
        return writer;
    }

    @Override
    public synchronized void flushBuffer() throws IOException {
        if (held == null) {
            super.flushBuffer();
        } else {
            flushWanted = true;
        }
    }

    /** A forward starts with this, and what it leads to has middleware of its own that a hit would skip. */
    @Override
    public void resetBuffer() {
        super.resetBuffer();
        giveUp(Obstacle.INCOMPLETE);
    }

    @Override
    public void reset() {
        super.reset();
        giveUp(Obstacle.INCOMPLETE);
    }

    @Override
    public void sendError(int status) throws IOException {
        giveUp(Obstacle.STATUS);
        super.sendError(status);
    }

    @Override
    public void sendError(int status, @Nullable String message) throws IOException {
        giveUp(Obstacle.STATUS);
        super.sendError(status, message);
    }

    @Override
    public void sendRedirect(String location) throws IOException {
        giveUp(Obstacle.STATUS);
        super.sendRedirect(location);
    }

    @Override
    public void sendRedirect(String location, int status) throws IOException {
        sendRedirect(location, status, true);
    }

    @Override
    public void sendRedirect(String location, boolean clearBuffer) throws IOException {
        sendRedirect(location, SC_FOUND, clearBuffer);
    }

    @Override
    public void sendRedirect(String location, int status, boolean clearBuffer) throws IOException {
        byte[] taken = giveUp(Obstacle.STATUS);
        if (!clearBuffer && taken != null) {
            super.getOutputStream().write(taken);
        }
        super.sendRedirect(location, status, clearBuffer);
    }

    @Override
    public synchronized void setHeader(String name, @Nullable String value) {
        listener.setsHeader(name);
        super.setHeader(name, value);
    }

    @Override
    public synchronized void addHeader(String name, @Nullable String value) {
        listener.setsHeader(name);
        super.addHeader(name, value);
    }

    @Override
    public synchronized void setIntHeader(String name, int value) {
        listener.setsHeader(name);
        super.setIntHeader(name, value);
    }

    @Override
    public synchronized void addIntHeader(String name, int value) {
        listener.setsHeader(name);
        super.addIntHeader(name, value);
    }

    @Override
    public synchronized void setDateHeader(String name, long value) {
        listener.setsHeader(name);
        super.setDateHeader(name, value);
    }

    @Override
    public synchronized void addDateHeader(String name, long value) {
        listener.setsHeader(name);
        super.addDateHeader(name, value);
    }

    private synchronized void append(byte[] bytes, int offset, int length) throws IOException {
        if (held != null && (long) held.size() + length > limit) {
            listener.givesUp(Obstacle.SIZE);
            letGo();
        }
        (held != null ? held : super.getOutputStream()).write(bytes, offset, length);
    }

    private class Unflushed extends ServletOutputStream {
        @Override
        public void write(int value) throws IOException {
            append(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            append(bytes, offset, length);
        }

        @Override
        public boolean isReady() {
            return true;
        }

        @Override
        public void setWriteListener(WriteListener listener) {
            throw new IllegalStateException("A @PageCache route cannot write without blocking");
        }
    }

    private final class Body extends Unflushed {
        @Override
        public void flush() throws IOException {
            flushBuffer();
        }
    }

    /** Keeps no characters back, since nobody flushes a servlet's writer at the end. */
    private final class Encoder extends Writer {
        private final Writer bytes;

        Encoder(Writer bytes) {
            this.bytes = bytes;
        }

        @Override
        public void write(char[] text, int offset, int length) throws IOException {
            bytes.write(text, offset, length);
            bytes.flush();
        }

        @Override
        public void flush() throws IOException {
            flushBuffer();
        }

        @Override
        public void close() throws IOException {
            flushBuffer();
        }
    }
}
