package io.luminova.starter.examples.middleware;

import io.luminova.routing.GetRoute;
import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Optional;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;

@RestController
class AccountController {
    @Route(value = "/account/(:root)", middleware = Middleware.BEFORE, except = "/account/help")
    boolean hasKey(@RequestHeader Optional<String> key) {
        return key.equals(Optional.of("secret"));
    }

    @Route(value = "/account/(:root)", middleware = Middleware.AFTER)
    void keepPrivate(HttpServletResponse response) {
        response.setHeader("Cache-Control", "private");
    }

    @GetRoute("/account/{name}")
    String page(String name) {
        return "Your " + name;
    }
}
