package io.luminova.starter.examples.properties;

import io.luminova.routing.GetRoute;
import org.springframework.web.bind.annotation.RestController;

@RestController
class ArticleController {
    @GetRoute("/articles/(:slug)")
    String show(String slug) {
        return "Article " + slug;
    }
}
