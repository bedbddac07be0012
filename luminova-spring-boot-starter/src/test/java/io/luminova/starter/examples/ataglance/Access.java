package io.luminova.starter.examples.ataglance;

import io.luminova.routing.Guard;
import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import io.luminova.routing.RouteError;
import java.util.Map;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.RequestHeader;

@Component
class Access {
    record User(String name) {}

    @Guard("user") // a guard for single routes; null refuses
    User user(@RequestHeader(defaultValue = "") String key) {
        return key.equals("secret") ? new User("Ada") : null;
    }

    @Route(value = "/admin/(:root)", middleware = Middleware.BEFORE) // a guard for /admin and all below
    boolean isAdmin(@RequestHeader(defaultValue = "") String key) {
        return key.equals("admin");
    }

    @Route(value = "/admin/(:root)", error = true) // an error format of your own
    Map<String, String> failed(RouteError error) {
        return Map.of("error", error.title());
    }
}
