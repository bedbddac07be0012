package io.luminova.starter.examples.validation;

import io.luminova.routing.PostRoute;
import io.luminova.validation.Input;
import io.luminova.validation.Validate;
import java.util.Map;
import org.springframework.web.bind.annotation.RestController;

@RestController
class PostController {
    @PostRoute("/posts")
    Map<String, Object> create(@Validate("post") Input input) {
        return input.asMap();
    }
}
