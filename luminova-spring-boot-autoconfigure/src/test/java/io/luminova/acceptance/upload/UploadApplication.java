package io.luminova.acceptance.upload;

import io.luminova.testing.TestApplication;
import io.luminova.upload.IfExists;
import io.luminova.upload.StoredFile;
import io.luminova.upload.UploadConfig;
import io.luminova.upload.UploadResult;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** A plain Spring controller that takes files in every way. */
@TestApplication
@RestController
class UploadApplication {
    private final Uploader uploader;

    UploadApplication(Uploader uploader) {
        this.uploader = uploader;
    }

    @PostMapping("/images")
    UploadResult image(@RequestParam("image") UploadedFile file) {
        file.setConfig(UploadConfig.builder()
                .maxSize(10_485_760)
                .allowedTypes("png|jpg")
                .ifExisted(IfExists.RETAIN)
                .build());
        return uploader.upload(file).orThrow();
    }

    @PostMapping("/notes")
    UploadResult note(@RequestBody UploadedFile file) {
        return uploader.upload(file.setConfig(uploader.profile("notes"))).orThrow();
    }

    @PostMapping("/chunks")
    UploadResult chunk(@RequestParam("file") UploadedFile file, HttpServletRequest request) {
        return uploader.chunk(file, request).orThrow();
    }

    @GetMapping("/files")
    List<StoredFile> list() {
        return uploader.list();
    }

    @GetMapping("/files/{name}")
    ResponseEntity<Resource> download(@PathVariable String name) {
        return uploader.read(name)
                .map(file -> ResponseEntity.ok()
                        .contentType(MediaType.APPLICATION_OCTET_STREAM)
                        .header(HttpHeaders.CONTENT_DISPOSITION, "attachment")
                        .body(file))
                .orElseGet(() -> ResponseEntity.notFound().build());
    }

    @PostMapping("/raw")
    UploadResult raw(@RequestBody UploadedFile file, HttpServletRequest request) {
        return uploader.chunk(file, request);
    }

    @PostMapping("/parameter-first")
    UploadResult parameterFirst(@RequestParam String name, @RequestBody UploadedFile file) {
        return uploader.upload(file.setName(name));
    }

    @PostMapping("/shapes")
    String shapes(@RequestParam(required = false) List<UploadedFile> many, Optional<UploadedFile> maybe) {
        return many.stream().map(file -> file.getIndex() + ":" + file.getName()).toList() + " " + maybe;
    }

    record Form(String title, UploadedFile file) {}

    @PostMapping("/form")
    String form(Form form) {
        return form.title() + " " + form.file().getName() + " " + form.file().getType();
    }

    @PostMapping("/form/store")
    UploadResult storeForm(Form form) {
        return uploader.upload(form.file()).orThrow();
    }

    @PostMapping("/temp")
    String temp(@RequestBody UploadedFile file) {
        return file.getTemp().toString();
    }

    @PostMapping("/temp-later")
    Callable<String> tempLater(@RequestBody UploadedFile file) {
        return () -> {
            Thread.sleep(100);
            return temp(file);
        };
    }
}
