package io.luminova.web.middleware;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.HandlerMapping;

/** What guards have read of a request's body, kept so that the next guard and the handler find the whole of it. */
final class SharedBody {
    private static final String ATTRIBUTE = SharedBody.class.getName();

    private final ServletInputStream source;
    private final BodyLimits limits;
    private byte[] kept = new byte[0];
    private int size;
    private boolean lost;

    /** Set while a form that was rebuilt from its fields has yet to be read by a guard. */
    private @Nullable Runnable onRebuiltRead;

    /** Those of a form that the server does not know. Null until they are asked for. */
    private @Nullable Map<String, List<String>> fields;

    private SharedBody(ServletInputStream source, BodyLimits limits) {
        this.source = source;
        this.limits = limits;
    }

    /** Null unless a guard has opened the body. */
    static @Nullable SharedBody find(ServletRequest request) {
        return (SharedBody) request.getAttribute(ATTRIBUTE);
    }

    static SharedBody open(HttpServletRequest request, BodyLimits limits) throws IOException {
        SharedBody body = new SharedBody(request.getInputStream(), limits);
        boolean form = FormCodec.isForm(request);
        // Jetty takes what is left of a form when it is asked for a parameter, so the bytes come first.
        int length = form ? body.read(true).readNBytes(limits.keptOfForm()).length : 0;
        boolean parsed = form && length < limits.keptOfForm() && FormCodec.isParsed(request);
        if (parsed && length == 0) {
            // A guard that took the form for empty would admit fields that it has not seen.
            byte[] rebuilt = FormCodec.encode(request, charset(request));
            body.keep(rebuilt, 0, rebuilt.length);
            body.onRebuiltRead = () -> warnOfRebuiltForm(request);
        }
        if (parsed || !form || !request.getMethod().equals("POST")) {
            body.fields = Map.of();
        }
        request.setAttribute(ATTRIBUTE, body);
        return body;
    }

    /** Once for each pattern of a handler. */
    private static void warnOfRebuiltForm(HttpServletRequest request) {
        String handler = request.getMethod() + " "
                + Objects.toString(
                        request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE),
                        "a path without a handler");
        String warned = ATTRIBUTE + ".WARNED " + handler;
        if (request.getServletContext().getAttribute(warned) == null) {
            request.getServletContext().setAttribute(warned, true);
            LogFactory.getLog(SharedBody.class)
                    .warn("A guard of " + handler
                            + " has read a form that was rebuilt from its fields, so a signature of its bytes"
                            + " may not match. Something had asked for a parameter before: a filter, an earlier guard, a params"
                            + " condition of this path, or that of any @RequestMapping if this path has none without"
                            + " variables. Remove that, or read the bytes in a servlet filter.");
        }
    }

    static Charset charset(ServletRequest request) throws UnsupportedEncodingException {
        String name = request.getCharacterEncoding();
        try {
            return name == null ? ISO_8859_1 : Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            throw new UnsupportedEncodingException(name);
        }
    }

    BodyLimits limits() {
        return limits;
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

    /** The fields that are missing from the server's parameters, because the stream was opened first. */
    Map<String, List<String>> fields(HttpServletRequest request) {
        if (fields == null) {
            try {
                fields = FormCodec.parse(this, request, charset(request));
            } catch (IOException | IllegalArgumentException e) {
                throw new ResponseStatusException(HttpStatus.BAD_REQUEST, "The form is cut off or wrongly encoded.", e);
            }
        }
        return fields;
    }

    private void refuseIfLost() {
        if (lost) {
            throw new ResponseStatusException(
                    HttpStatus.CONTENT_TOO_LARGE,
                    "The body is larger than " + limits.kept() + " bytes, the most that a guard can pass on.");
        }
    }

    private void keep(byte[] bytes, int offset, int length) {
        if (lost || length > limits.kept() - size) {
            lost = true;
            kept = new byte[0];
            size = 0;
            return;
        }
        if (size + length > kept.length) {
            kept = Arrays.copyOf(kept, (int) Math.min(limits.kept(), Math.max(2L * kept.length, size + length)));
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
            if (keeping && onRebuiltRead != null) {
                onRebuiltRead.run();
                onRebuiltRead = null;
            }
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
