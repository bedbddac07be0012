package io.luminova.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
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
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setSoTimeout(30_000);
            String head = Stream.of(headers).map(header -> header + "\r\n").collect(Collectors.joining());
            String request = line + " HTTP/1.0\r\nHost: localhost\r\nContent-Length: " + body.getBytes(UTF_8).length
                    + "\r\n" + head + "\r\n" + body;
            socket.getOutputStream().write(request.getBytes(UTF_8));
            String[] parts = new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
            HttpHeaders received = new HttpHeaders();
            parts[0].lines()
                    .skip(1)
                    .map(header -> header.split(":", 2))
                    .forEach(pair -> received.add(pair[0], pair[1].strip()));
            return new Reply(Integer.parseInt(parts[0].substring(9, 12)), received, parts[1]);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
