package io.luminova.starter.examples.routing;

import io.luminova.routing.GetRoute;
import org.springframework.web.bind.annotation.RestController;

@RestController
class BookController {
    record Book(long id, String title) {}

    @GetRoute("/books/(:int)")
    Book show(long id) {
        return new Book(id, "Emma");
    }

    @GetRoute("/books/(:int)/pages/(:int)")
    String page(long id, int number) {
        return "Page " + number + " of book " + id;
    }
}
