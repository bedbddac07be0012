package io.luminova.starter.examples.routing;

import io.luminova.routing.GetRoute;
import io.luminova.routing.Prefix;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Prefix(value = "/authors", relative = true)
class AuthorController {
    @GetRoute("/{name}")
    String show(String name) {
        return "Books by " + name;
    }
}
