package io.luminova.web.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.StringJoiner;
import org.springframework.http.HttpHeaders;
import org.springframework.util.StringUtils;
import org.springframework.web.context.request.ServletWebRequest;

/**
 * A response as it is stored.
 *
 * @param storedAt in milliseconds since the epoch
 * @param headers those that the route and what ran after it have set
 */
record Page(long storedAt, HttpHeaders headers, ByteBuffer body) {
    byte[] encode(Duration ttl) {
        StringJoiner lines = new StringJoiner("\n");
        headers.forEach((name, values) -> values.forEach(value -> lines.add(name + ":" + value.replace('\n', ' '))));
        byte[] head = lines.toString().getBytes(UTF_8);
        return Entries.allocate(ttl, Long.BYTES + Integer.BYTES + head.length + body.remaining())
                .putLong(storedAt)
                .putInt(head.length)
                .put(head)
                .put(body.duplicate())
                .array();
    }

    static Page decode(ByteBuffer content) {
        long storedAt = content.getLong();
        byte[] head = new byte[content.getInt()];
        content.get(head);
        HttpHeaders headers = new HttpHeaders();
        for (String line : StringUtils.delimitedListToStringArray(new String(head, UTF_8), "\n")) {
            int colon = line.indexOf(':');
            headers.add(line.substring(0, colon), line.substring(colon + 1));
        }
        return new Page(storedAt, headers, content.slice());
    }

    /** Puts the headers on a response, in place of those with the same names. */
    void restoreHeaders(HttpServletResponse response) {
        headers.forEach((name, values) -> {
            response.setHeader(name, values.get(0));
            values.subList(1, values.size()).forEach(value -> response.addHeader(name, value));
        });
        response.setHeader(HttpHeaders.AGE, Long.toString(Math.max(0, System.currentTimeMillis() - storedAt) / 1000));
    }

    /** Sends the body, or a 304 to a client that has it. */
    void send(HttpServletRequest request, HttpServletResponse response) throws IOException {
        if (!new ServletWebRequest(request, response).checkNotModified(headers.getETag(), -1)) {
            response.setContentLength(body.remaining());
            if (!request.getMethod().equals("HEAD")) {
                response.getOutputStream().write(body.array(), body.arrayOffset(), body.remaining());
            }
        }
    }
}
