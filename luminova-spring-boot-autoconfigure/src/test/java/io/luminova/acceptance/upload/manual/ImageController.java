package io.luminova.acceptance.upload.manual;

import io.luminova.routing.PostRoute;
import io.luminova.upload.UploadResult;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import org.springframework.web.bind.annotation.RestController;

@RestController
class ImageController {
    @PostRoute("/images")
    UploadResult store(UploadedFile image, Uploader uploader) {
        return uploader.upload(image).orThrow();
    }
}
