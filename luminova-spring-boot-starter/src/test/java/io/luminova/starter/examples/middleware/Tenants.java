package io.luminova.starter.examples.middleware;

import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import org.springframework.stereotype.Component;

@Component
class Tenants {
    static final ThreadLocal<String> CURRENT = new ThreadLocal<>();

    @Route(value = "/shops/{shop}/(:root)", middleware = Middleware.BEFORE)
    void enter(String shop) {
        CURRENT.set(shop);
    }

    @Route(value = "/shops/(:root)", middleware = Middleware.ALWAYS)
    void leave() {
        CURRENT.remove();
    }
}
