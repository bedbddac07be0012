package io.luminova.demo.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.luminova.routing.GetRoute;
import io.luminova.routing.PostRoute;
import io.luminova.routing.Prefix;
import io.luminova.upload.StoredFile;
import io.luminova.upload.UploadResult;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.springframework.core.io.Resource;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

@RestController
@Tag(name = "Files")
@Prefix(value = "/api/v1/files", relative = true)
class FileController {
    private final Uploader uploader;

    FileController(Uploader uploader) {
        this.uploader = uploader;
    }

    @GetRoute("/")
    List<StoredFile> list() {
        return uploader.list();
    }

    @PostRoute("/")
    UploadResult upload(@RequestParam("file") UploadedFile file, HttpServletRequest request) {
        return uploader.chunk(file, request).orThrow();
    }

    /** Any type can be stored, so nothing is served in a form that a browser would run. */
    @GetRoute("/(:string)")
    ResponseEntity<Resource> download(String name) {
        Resource file = uploader.read(name)
                .orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND, "There is no such file."));
        return ResponseEntity.ok()
                .contentType(MediaType.APPLICATION_OCTET_STREAM)
                .header(
                        HttpHeaders.CONTENT_DISPOSITION,
                        ContentDisposition.attachment()
                                .filename(name, UTF_8)
                                .build()
                                .toString())
                .body(file);
    }
}
