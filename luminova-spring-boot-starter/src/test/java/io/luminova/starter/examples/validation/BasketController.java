package io.luminova.starter.examples.validation;

import io.luminova.routing.PostRoute;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import jakarta.validation.Valid;
import java.util.List;
import org.springframework.web.bind.annotation.RestController;

@RestController
class BasketController {
    record Item(@Rules("required|integer|min:1") Integer count) {}

    record Basket(@Rules("required|array|max:20") List<@Valid Item> items, List<@Rules("email") String> copies) {}

    @PostRoute("/baskets")
    Basket add(@Validate Basket basket) {
        return basket;
    }
}
