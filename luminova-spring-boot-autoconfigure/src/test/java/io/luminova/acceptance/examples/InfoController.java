package io.luminova.acceptance.examples;

import io.luminova.routing.Handler;
import io.luminova.routing.Prefix;
import io.luminova.routing.Route;
import java.util.Map;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Prefix(value = "/api/(:root)", onError = @Handler(type = Errors.class, method = "onApiError"))
class InfoController {
    @Route("/api/info")
    Map<String, String> info() {
        return Map.of("status", "OK");
    }

    @Route("/api/entity")
    ResponseEntity<Map<String, String>> entity() {
        return ResponseEntity.accepted().body(info());
    }
}
