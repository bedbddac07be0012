package io.luminova.acceptance.routing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import io.luminova.test.RouteMockMvc;
import org.junit.jupiter.api.Test;
import org.springframework.http.ResponseEntity;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;

class AsyncAnswersTest {
    static class Streaming {
        @Route(value = "/a", middleware = Middleware.BEFORE)
        ResponseEntity<StreamingResponseBody> streams() {
            return null;
        }

        @Route(value = "/b", middleware = Middleware.BEFORE)
        ResponseEntity<SseEmitter> emits() {
            return null;
        }

        @Route(value = "/c", middleware = Middleware.BEFORE)
        ResponseEntity<?> fine() {
            return null;
        }

        @Route(value = "/a", error = true)
        ResponseEntity<StreamingResponseBody> failed() {
            return null;
        }
    }

    @Test
    void onlyARouteMayStream() {
        assertThatThrownBy(RouteMockMvc.standaloneSetup(new Streaming())::build)
                .hasMessageContainingAll(
                        "streams", "emits", "A guard cannot answer asynchronously", "An error handler cannot answer")
                .hasMessageNotContaining("fine");
    }
}
