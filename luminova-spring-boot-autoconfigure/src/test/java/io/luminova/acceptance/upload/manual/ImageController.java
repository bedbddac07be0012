package io.luminova.acceptance.upload.manual;

import io.luminova.routing.PostRoute;
import io.luminova.upload.Naming;
import io.luminova.upload.UploadConfig;
import io.luminova.upload.UploadResult;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import org.springframework.util.unit.DataSize;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class ImageController {
    private final Uploader uploader;

    ImageController(Uploader uploader) {
        this.uploader = uploader;
    }

    @PostRoute("/images")
    UploadResult store(@RequestParam("image") UploadedFile file) {
        file.setConfig(UploadConfig.builder()
                .maxSize(DataSize.ofMegabytes(10))
                .allowedTypes("png|jpg")
                .naming(Naming.RANDOM)
                .build());
        return uploader.upload(file).orThrow();
    }
}
