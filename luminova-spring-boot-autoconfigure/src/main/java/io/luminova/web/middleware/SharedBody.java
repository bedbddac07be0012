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
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.web.server.ResponseStatusException;

/** What guards have read of a request's body, kept so that the next guard and the handler find the whole of it. */
final class SharedBody {
    private static final String ATTRIBUTE = SharedBody.class.getName();

    private final ServletInputStream source;
    private final BodyLimits limits;
    private byte[] kept = new byte[0];
    private int size;
    private boolean lost;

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
        }
        if (parsed || !form || !request.getMethod().equals("POST")) {
            body.fields = Map.of();
        }
        request.setAttribute(ATTRIBUTE, body);
        return body;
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
            } catch (IOException | IllegalArgumentException | HttpMessageNotReadableException e) {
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
