package io.luminova.starter.examples.routing;

import io.luminova.routing.GetRoute;
import java.util.Optional;
import org.springframework.web.bind.annotation.RestController;

@RestController
class ArchiveController {
    @GetRoute({"/archive", "/archive/(:int)"})
    String archive(Optional<Integer> year) {
        return year.map(number -> "Books of " + number).orElse("All books");
    }
}
