package io.luminova.acceptance.upload.manual;

import io.luminova.routing.DeleteRoute;
import io.luminova.routing.GetRoute;
import io.luminova.routing.PostRoute;
import io.luminova.routing.PutRoute;
import io.luminova.routing.Route;
import io.luminova.routing.Verb;
import io.luminova.upload.UploadResult;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import javax.imageio.ImageIO;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/** The routes that the manual shows without their class. */
@RestController
class FileController {
    private final Uploader uploader;

    FileController(Uploader uploader) {
        this.uploader = uploader;
    }

    @GetRoute("/files/{name}")
    ResponseEntity<Resource> download(String name, Uploader uploader) {
        return uploader.serve(name);
    }

    @DeleteRoute("/files/{name}")
    ResponseEntity<Void> delete(String name, Uploader uploader) {
        return ResponseEntity.status(uploader.delete(name) ? 204 : 404).build();
    }

    @PostRoute("/films")
    String addFilm(@RequestParam String title, @RequestParam String upload, HttpServletRequest request) {
        UploadResult film = uploader.tus()
                .stored(upload, request)
                .orElseThrow(() -> new ResponseStatusException(HttpStatus.BAD_REQUEST, "Upload the film first."));
        return title + " is in " + film.name();
    }

    @Route(value = "/pictures/(:optional)", methods = Verb.ANY)
    void pictures(HttpServletRequest request, HttpServletResponse response) {
        uploader.tus()
                .check((file, metadata) -> {
                    if (ImageIO.read(file.getTemp().toFile()) == null) {
                        throw new ResponseStatusException(HttpStatus.UNPROCESSABLE_CONTENT, "This is no picture.");
                    }
                })
                .handle(request, response);
    }

    @PutRoute("/backups")
    UploadResult backup(@RequestBody UploadedFile file) {
        return uploader.upload(file).orThrow();
    }

    @GetRoute("/chunks")
    ResponseEntity<Void> probe(HttpServletRequest request) {
        return uploader.probe(request);
    }
}
