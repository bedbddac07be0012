package io.luminova.acceptance.upload.manual;

import io.luminova.routing.PostRoute;
import io.luminova.routing.Route;
import io.luminova.routing.Verb;
import io.luminova.upload.Uploader;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.web.bind.annotation.RestController;

@RestController
class TusController {
    private static final Logger log = LoggerFactory.getLogger(TusController.class);
    private final Uploader uploader;

    TusController(Uploader uploader) {
        this.uploader = uploader;
    }

    @Route(value = "/tus/(:optional)", methods = Verb.ANY)
    @PostRoute("/tus/")
    void tus(HttpServletRequest request, HttpServletResponse response) {
        uploader.tus()
                .onStored((file, metadata) -> log.info("Stored {} as {}", file.clientName(), file.name()))
                .handle(request, response);
    }
}
