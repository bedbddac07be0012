package io.luminova.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import io.luminova.routing.RouteError;
import io.luminova.testing.TestApplication;
import io.luminova.testing.Wire;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.websocket.DeploymentException;
import jakarta.websocket.OnOpen;
import jakarta.websocket.Session;
import jakarta.websocket.server.ServerContainer;
import jakarta.websocket.server.ServerEndpoint;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.server.ResponseStatusException;

@SpringBootTest(classes = ServerEndpointsTest.App.class, webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
class ServerEndpointsTest {
    @LocalServerPort
    int port;

    @ServerEndpoint("/chat/{room}")
    public static class Chat {
        @OnOpen
        public void open(Session session) throws IOException {
            session.close();
        }
    }

    @TestApplication
    static class App {
        /** As Spring's {@code ServerEndpointExporter} does. */
        @Bean
        static SmartInitializingSingleton exporter(ServletContext context) {
            return () -> {
                try {
                    ((ServerContainer) context.getAttribute(ServerContainer.class.getName())).addEndpoint(Chat.class);
                } catch (DeploymentException e) {
                    throw new IllegalStateException(e);
                }
            };
        }

        @Route(middleware = Middleware.BEFORE)
        boolean hasKey(@RequestParam Optional<String> key, HttpServletResponse response) {
            response.addHeader("X-Guard", "ran");
            return key.isPresent();
        }

        @Route(value = "/chat/staff", middleware = Middleware.BEFORE)
        boolean isStaff() {
            return false;
        }

        @Route(value = "/chat/closed", middleware = Middleware.BEFORE)
        void closed() {
            throw new ResponseStatusException(HttpStatus.UNAUTHORIZED, "Closed today");
        }

        @Route(value = "/chat/closed", error = true)
        String refused(RouteError error) {
            return error.detail();
        }

        @Route("/page")
        String page() {
            return "page";
        }
    }

    @ParameterizedTest
    @CsvSource({
        "/chat/all,403",
        "/chat/all?key=1,101",
        "/chat/staff?key=1,403",
        "/chat/%73taff;a?key=1,403",
        "/page?key=1,200"
    })
    void guardsRunOnceForAHandshake(String path, int status) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setSoTimeout(30_000);
            socket.getOutputStream()
                    .write(("GET " + path
                                    + " HTTP/1.1\r\nHost: localhost\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n"
                                    + "Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n")
                            .getBytes(UTF_8));
            List<String> head = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8))
                    .lines()
                    .takeWhile(line -> !line.isEmpty())
                    .toList();

            assertThat(head.get(0)).startsWith("HTTP/1.1 " + status);
            assertThat(head).containsOnlyOnce("X-Guard: ran");
        }
    }

    @Test
    void aRefusalKeepsItsReason() {
        assertThat(new Wire(port)
                        .send("GET /chat/closed?key=1", "Upgrade: websocket")
                        .summary())
                .isEqualTo("401 Closed today");
    }
}
