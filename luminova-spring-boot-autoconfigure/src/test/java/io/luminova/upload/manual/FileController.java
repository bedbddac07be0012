package io.luminova.upload.manual;

import io.luminova.routing.GetRoute;
import io.luminova.routing.PostRoute;
import io.luminova.routing.PutRoute;
import io.luminova.upload.UploadResult;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The routes that the manual shows without their class. */
@RestController
class FileController {
    private final Uploader uploader;

    FileController(Uploader uploader) {
        this.uploader = uploader;
    }

    @PostRoute("/notes")
    UploadResult note(@RequestParam("note") UploadedFile file) {
        return uploader.upload(file.setConfig(uploader.profile("notes"))).orThrow();
    }

    @GetRoute("/files/{name}")
    ResponseEntity<Resource> download(String name) {
        return uploader.read(name)
                .map(file -> ResponseEntity.ok()
                        .contentType(MediaType.APPLICATION_OCTET_STREAM)
                        .header(HttpHeaders.CONTENT_DISPOSITION, "attachment")
                        .body(file))
                .orElseGet(() -> ResponseEntity.notFound().build());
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
