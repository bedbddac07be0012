package io.luminova.starter.examples.errors;

import io.luminova.routing.Route;
import io.luminova.routing.Status;
import java.util.Map;
import org.springframework.stereotype.Component;

@Component
class MissingDownloads {
    @Route(value = "/downloads/(:root)", error = true)
    Object missing(String file) {
        return file.endsWith(".zip") ? Map.of("missing", file) : Status.ERROR;
    }
}
