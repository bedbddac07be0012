package io.luminova.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;

/** Sends a request to a test's own server byte for byte. HTTP clients would tidy the path or refuse it. */
public record Wire(int port) {
    /** A response. */
    public record Reply(int status, HttpHeaders headers, String body) {
        public String header(String name) {
            return headers.getFirst(name);
        }

        /** Status and body. */
        public String summary() {
            return (status + " " + body).strip();
        }
    }

    /** Sends a line such as {@code GET /a}, and headers such as {@code Accept: text/html}. */
    public Reply send(String line, String... headers) {
        return sendBody(line, "", headers);
    }

    public Reply sendBody(String line, String body, String... headers) {
        byte[] bytes = body.getBytes(UTF_8);
        String head = Stream.of(headers).map(header -> header + "\r\n").collect(Collectors.joining());
        return exchange(line + " HTTP/1.0\r\nContent-Length: " + bytes.length + "\r\n" + head, bytes);
    }

    /** Sends a body over HTTP/1.1, with its length or else chunked. The type may be null. */
    public Reply upload(String line, String type, byte[] body, boolean withLength) {
        String head =
                line + " HTTP/1.1\r\nConnection: close\r\n" + (type == null ? "" : "Content-Type: " + type + "\r\n");
        if (withLength) {
            return exchange(head + "Content-Length: " + body.length + "\r\n", body);
        }
        ByteArrayOutputStream chunk = new ByteArrayOutputStream();
        if (body.length > 0) {
            chunk.writeBytes((Integer.toHexString(body.length) + "\r\n").getBytes(UTF_8));
            chunk.writeBytes(body);
            chunk.writeBytes("\r\n".getBytes(UTF_8));
        }
        chunk.writeBytes("0\r\n\r\n".getBytes(UTF_8));
        return exchange(head + "Transfer-Encoding: chunked\r\n", chunk.toByteArray());
    }

    /** A server that refuses a body may answer and hang up while it is being sent. The JDK's client then loses the answer. */
    private Reply exchange(String head, byte[] body) {
        ByteArrayOutputStream answer = new ByteArrayOutputStream();
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setSoTimeout(30_000);
            try {
                socket.getOutputStream().write((head + "Host: localhost\r\n\r\n").getBytes(UTF_8));
                socket.getOutputStream().write(body);
            } catch (SocketException hungUp) {
                // Its answer can still be read.
            }
            socket.getInputStream().transferTo(answer);
        } catch (IOException e) {
            if (!(e instanceof SocketException) || answer.size() == 0) {
                throw new UncheckedIOException(e);
            }
        }
        return parse(answer.toString(ISO_8859_1));
    }

    /** Takes one character for each byte, which is what the length of a chunk counts. */
    private static Reply parse(String answer) {
        String[] parts = answer.split("\r\n\r\n", 2);
        HttpHeaders received = new HttpHeaders();
        utf8(parts[0])
                .lines()
                .skip(1)
                .map(header -> header.split(":", 2))
                .forEach(pair -> received.add(pair[0], pair[1].strip()));
        String body = received.containsHeader(HttpHeaders.TRANSFER_ENCODING) ? joinChunks(parts[1]) : parts[1];
        return new Reply(Integer.parseInt(parts[0].substring(9, 12)), received, utf8(body));
    }

    private static String joinChunks(String chunks) {
        StringBuilder body = new StringBuilder();
        for (int at = 0; at < chunks.length(); ) {
            int start = chunks.indexOf("\r\n", at) + 2;
            int end = start + Integer.parseInt(chunks.substring(at, start - 2), 16);
            body.append(chunks, start, end);
            at = end + 2;
        }
        return body.toString();
    }

    private static String utf8(String bytes) {
        return new String(bytes.getBytes(ISO_8859_1), UTF_8);
    }
}
