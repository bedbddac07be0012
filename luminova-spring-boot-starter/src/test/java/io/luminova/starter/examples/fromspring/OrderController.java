package io.luminova.starter.examples.fromspring;

import io.luminova.routing.GetRoute;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/orders")
class OrderController {
    @GetRoute("/{id}")
    String show(@PathVariable long id) {
        return "Order " + id;
    }

    @DeleteMapping("/{id}")
    String cancel(@PathVariable long id) {
        return "Cancelled " + id;
    }
}
