package io.luminova.acceptance.upload;

import io.luminova.routing.GetRoute;
import io.luminova.routing.Middleware;
import io.luminova.routing.PostRoute;
import io.luminova.routing.Route;
import io.luminova.routing.Verb;
import io.luminova.testing.TestApplication;
import io.luminova.upload.IfExists;
import io.luminova.upload.UploadConfig;
import io.luminova.upload.UploadResult;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.server.ResponseStatusException;

/** The routes for every upload client. */
@TestApplication
class ResumableApplication {
    static final String PORT = "port ";

    final List<String> library = new CopyOnWriteArrayList<>();
    final AtomicInteger failuresToCome = new AtomicInteger();
    private final Uploader uploader;

    ResumableApplication(Uploader uploader) {
        this.uploader = uploader;
    }

    public static void main(String[] arguments) throws IOException {
        try (ConfigurableApplicationContext context = SpringApplication.run(ResumableApplication.class, arguments)) {
            System.out.println(PORT + context.getEnvironment().getProperty("local.server.port"));
            System.in.read();
        }
    }

    @Route(value = "/chunks", methods = Verb.POST)
    UploadResult chunk(@RequestParam("file") UploadedFile file, HttpServletRequest request) {
        return uploader.chunk(file, request).orThrow();
    }

    @Route("/chunks")
    ResponseEntity<Void> probe(HttpServletRequest request) {
        return uploader.probe(request);
    }

    @Route(value = "/chunks", methods = Verb.PUT)
    UploadResult rawChunk(@RequestBody UploadedFile file, HttpServletRequest request) {
        return uploader.chunk(file, request).orThrow();
    }

    @Route(value = "/tus/(:optional)", methods = Verb.ANY)
    @PostRoute("/tus/")
    void tus(HttpServletRequest request, HttpServletResponse response) {
        uploader.tus()
                .onStored((file, metadata) -> remember(file.name(), metadata.get("title")))
                .handle(request, response);
    }

    @CrossOrigin
    @Route(value = "/pictures/(:optional)", methods = Verb.ANY)
    void pictures(HttpServletRequest request, HttpServletResponse response) {
        uploader.tus(UploadConfig.builder()
                        .allowedTypes("png")
                        .minSize(10)
                        .ifExisted(IfExists.SKIP)
                        .build())
                .naming(metadata -> "picture-" + metadata.get("filename"))
                .handle(request, response);
    }

    @Route(value = "/tus/(:root)", middleware = Middleware.BEFORE)
    boolean guard(HttpServletRequest request) {
        return request.getHeader("Stranger") == null;
    }

    @PostRoute("/films")
    String film(@RequestParam String upload, HttpServletRequest request) {
        return uploader.tus().stored(upload, request).orElseThrow().name();
    }

    @GetRoute("/read/{name}")
    Resource read(String name) {
        return uploader.read(name).orElseThrow();
    }

    @GetRoute("/served/{name}")
    ResponseEntity<Resource> served(String name) {
        return uploader.serve(name);
    }

    private void remember(String name, String title) {
        if (failuresToCome.getAndUpdate(count -> Math.max(0, count - 1)) > 0) {
            throw new ResponseStatusException(HttpStatus.SERVICE_UNAVAILABLE);
        }
        library.add(name + " " + title);
    }

    @Route(value = "/page", produces = MediaType.TEXT_HTML_VALUE)
    String page(HttpSession startsTheSession) {
        return Stream.of(
                        "dropzone/dist/dropzone-min.js",
                        "plupload/js/plupload.full.min.js",
                        "resumablejs/resumable.js",
                        "@flowjs/flow.js/dist/flow.js",
                        "jquery/dist/jquery.js",
                        "blueimp-file-upload/js/vendor/jquery.ui.widget.js",
                        "blueimp-file-upload/js/jquery.fileupload.js",
                        "@mux/upchunk/dist/upchunk.js",
                        "tus-js-client/dist/tus.js",
                        "uppy/dist/uppy.min.js",
                        "filepond/dist/filepond.js")
                .map(script -> "<script src='/" + script + "'></script>")
                .collect(Collectors.joining("", "<!doctype html><meta charset=utf-8><button id=pick></button>", ""));
    }
}
