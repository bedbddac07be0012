package io.luminova.starter.examples.middleware;

import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import java.util.Optional;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.RequestHeader;

@Component
class TokenGuard {
    @Route(value = "/reports/(:root)", middleware = Middleware.BEFORE)
    ResponseEntity<String> authenticate(@RequestHeader Optional<String> authorization) {
        return authorization.equals(Optional.of("Bearer example"))
                ? null
                : ResponseEntity.status(401).body("Unknown token");
    }
}
