package io.luminova.starter.examples.rules;

import io.luminova.routing.PostRoute;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import org.springframework.web.bind.annotation.RestController;

@RestController
class ProductController {
    record Product(
            @Rules("required|string|max:80") String name,
            @Rules("required|in:draft,published") String state) {}

    @PostRoute("/products")
    Product add(@Validate Product product) {
        return product;
    }
}
