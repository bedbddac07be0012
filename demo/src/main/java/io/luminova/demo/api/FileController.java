package io.luminova.demo.api;

import io.luminova.demo.file.FileService;
import io.luminova.demo.file.ListedFile;
import io.luminova.routing.DeleteRoute;
import io.luminova.routing.GetRoute;
import io.luminova.routing.PostRoute;
import io.luminova.routing.Prefix;
import io.luminova.upload.UploadResult;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

@RestController
@Tag(name = "Files")
@Prefix(value = "/api/v1/files", relative = true)
class FileController {
    private final Uploader uploader;
    private final FileService files;

    FileController(Uploader uploader, FileService files) {
        this.uploader = uploader;
        this.files = files;
    }

    @GetRoute(value = "/", name = "api.files")
    List<ListedFile> list() {
        return files.list();
    }

    @PostRoute("/")
    UploadResult upload(@RequestParam("file") UploadedFile file, HttpServletRequest request) {
        return files.remember(uploader.chunk(file, request).orThrow());
    }

    @GetRoute("/{name}")
    ResponseEntity<Resource> download(String name) {
        return files.serve(name).orElseThrow(FileController::noSuchFile);
    }

    @DeleteRoute("/{name}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(String name) {
        if (!files.delete(name)) {
            throw noSuchFile();
        }
    }

    private static ResponseStatusException noSuchFile() {
        return new ResponseStatusException(HttpStatus.NOT_FOUND, "There is no such file.");
    }
}
