package io.luminova.web.middleware;

import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/**
 * The response that a guard gets. It records whether the guard has answered, which the container's response does not
 * tell: in an include it ignores a status.
 */
final class WatchedResponse extends HttpServletResponseWrapper {
    private final int statusBefore;
    private final boolean begunBefore;
    private boolean answered;
    private int status;

    WatchedResponse(HttpServletResponse response) {
        super(response);
        this.statusBefore = response.getStatus();
        this.begunBefore = hasBegun();
    }

    /** Whether it has set a status that redirects or refuses, or sent anything, through this response or around it. */
    boolean isAnswered() {
        return answered
                || status >= 300
                || (getStatus() != statusBefore && getStatus() >= 300)
                || (!begunBefore && hasBegun());
    }

    /** The servlet API tells that something is in the buffer only by refusing to size it. */
    private boolean hasBegun() {
        if (isCommitted()) {
            return true;
        }
        try {
            setBufferSize(getBufferSize());
            return false;
        } catch (IllegalStateException written) {
            return true;
        }
    }

    @Override
    public void setStatus(int status) {
        this.status = status;
        super.setStatus(status);
    }

    @Override
    public void sendError(int status) throws IOException {
        answered = true;
        super.sendError(status);
    }

    @Override
    public void sendError(int status, @Nullable String message) throws IOException {
        answered = true;
        super.sendError(status, message);
    }

    @Override
    public void sendRedirect(String location) throws IOException {
        answered = true;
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
        answered = true;
        super.sendRedirect(location, status, clearBuffer);
    }

    @Override
    public ServletOutputStream getOutputStream() throws IOException {
        ServletOutputStream body = super.getOutputStream();
        return new ServletOutputStream() {
            @Override
            public void write(int value) throws IOException {
                answered = true;
                body.write(value);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                answered = true;
                body.write(bytes, offset, length);
            }

            @Override
            public void flush() throws IOException {
                body.flush();
            }

            @Override
            public void close() throws IOException {
                answered = true;
                body.close();
            }

            @Override
            public boolean isReady() {
                return body.isReady();
            }

            @Override
            public void setWriteListener(WriteListener listener) {
                body.setWriteListener(listener);
            }
        };
    }

    @Override
    public PrintWriter getWriter() throws IOException {
        return new PrintWriter(new FilterWriter(super.getWriter()) {
            @Override
            public void write(int value) throws IOException {
                answered = true;
                out.write(value);
            }

            @Override
            public void write(char[] text, int offset, int length) throws IOException {
                answered = true;
                out.write(text, offset, length);
            }

            @Override
            public void write(String text, int offset, int length) throws IOException {
                answered = true;
                out.write(text, offset, length);
            }
        });
    }
}
