package io.luminova.starter.examples.errors;

import io.luminova.routing.GetRoute;
import io.luminova.routing.Route;
import io.luminova.routing.RouteError;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

@RestController
class StockController {
    record Failure(int status, String message) {}

    @GetRoute("/api/stock/{item}")
    int count(String item) {
        if (!item.equals("tea")) {
            throw new ResponseStatusException(HttpStatus.GONE, "We no longer sell that.");
        }
        return 12;
    }

    @Route(value = "/api/(:root)", error = true)
    Failure failed(RouteError error) {
        return new Failure(error.status(), error.detail());
    }
}
