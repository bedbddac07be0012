package io.luminova.starter.examples.throttle;

import io.luminova.routing.GetRoute;
import io.luminova.routing.Guarded;
import org.springframework.web.bind.annotation.RestController;

@RestController
class SearchController {
    @GetRoute("/search")
    @Guarded("throttle:2,1")
    String search() {
        return "Nothing found";
    }
}
