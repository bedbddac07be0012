package io.luminova.web.error;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Route;
import io.luminova.testing.RunningServer;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.ServletResponseWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.springframework.web.bind.annotation.RestController;

/** Fails when the server changes the class by which it reports a client that has left. */
class ClientDisconnectsTest {

    @RestController
    static class Endless {
        final CompletableFuture<IOException> thrown = new CompletableFuture<>();

        @Route("/endless")
        void write(HttpServletResponse response) {
            // Spring's wrapper would put an exception of its own around the server's.
            ServletResponse own = response;
            while (own instanceof ServletResponseWrapper wrapper) {
                own = wrapper.getResponse();
            }
            try {
                while (!thrown.isDone()) {
                    own.getOutputStream().write(new byte[8192]);
                }
            } catch (IOException e) {
                thrown.complete(e);
            }
        }
    }

    @Test
    void theServersExceptionIsToldFromThatOfABackEnd() throws Exception {
        try (RunningServer server = RunningServer.start(Endless.class)) {
            try (Socket client =
                    new Socket(InetAddress.getLoopbackAddress(), server.wire().port())) {
                client.getOutputStream().write("GET /endless HTTP/1.0\r\n\r\n".getBytes(StandardCharsets.US_ASCII));
                assertThat(client.getInputStream().read()).isEqualTo('H');
            }
            IOException left = server.context().getBean(Endless.class).thrown.get(30, TimeUnit.SECONDS);
            assertThat(ClientDisconnects.isClient(left)).as(left.toString()).isTrue();
            assertThat(ClientDisconnects.isClient(new EOFException("from a back end")))
                    .isFalse();
        }
    }
}
