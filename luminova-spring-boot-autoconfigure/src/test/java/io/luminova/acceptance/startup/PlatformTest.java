package io.luminova.acceptance.startup;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import io.luminova.routing.Verb;
import io.luminova.testing.TestApplication;
import io.luminova.testing.Wire;
import io.luminova.validation.Validate;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;

/** What differs between platforms. It also fails if a run is not on the one that it was asked for. */
@SpringBootTest(
        classes = PlatformTest.App.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "luminova.validation.rule-sets.note.rules.text=required",
            "server.tomcat.max-http-form-post-size=1KB",
            "server.jetty.max-http-form-post-size=1KB"
        })
class PlatformTest {
    @LocalServerPort
    int port;

    @TestApplication
    static class App {
        @Route(middleware = Middleware.BEFORE)
        void guard(HttpServletResponse response) {
            response.setHeader("X-Guard", kindOfThread());
        }

        @Route("/now")
        String now() {
            return kindOfThread();
        }

        @Route("/later")
        Callable<String> later() {
            return App::kindOfThread;
        }

        @Route("/server")
        String server(HttpServletRequest request) {
            return request.getServletContext().getServerInfo();
        }

        @Route(value = "/notes", methods = Verb.POST)
        String note(@Validate("note") Map<String, Object> note) {
            return "noted";
        }

        private static String kindOfThread() {
            return Thread.currentThread().toString().startsWith("VirtualThread") ? "virtual" : "platform";
        }
    }

    @Test
    void guardsAndRoutesRunOnTheKindOfThreadThatIsSet() {
        String expected = Boolean.getBoolean("spring.threads.virtual.enabled") ? "virtual" : "platform";
        for (String line : List.of("GET /now", "GET /later")) {
            Wire.Reply reply = new Wire(port).send(line);
            assertThat(reply.body()).isEqualTo(expected);
            assertThat(reply.header("X-Guard")).isEqualTo(expected);
        }
    }

    @Test
    void aFormThatTheServerRefusesGetsTheStatusOfItsCause() {
        Wire wire = new Wire(port);
        String form = "Content-Type: application/x-www-form-urlencoded";
        assertThat(wire.sendBody("POST /notes", "text=a", form).summary()).isEqualTo("200 noted");
        assertThat(wire.sendBody("POST /notes", "text=" + "a".repeat(2000), form)
                        .status())
                .isEqualTo(413);
        assertThat(wire.sendBody("POST /notes", "text=%zz", form).status()).isEqualTo(400);
    }

    @Test
    void theServerAndTheVersionsAreThoseAskedFor() {
        assertThat(new Wire(port).send("GET /server").body())
                .containsIgnoringCase(System.getProperty("expected.server", "tomcat"));
        assertThat(SpringBootVersion.getVersion()).startsWith(System.getProperty("expected.boot", "4."));
        assertThat(Runtime.version().feature()).isGreaterThanOrEqualTo(Integer.getInteger("expected.java", 17));
    }
}
