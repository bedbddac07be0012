package io.luminova.acceptance.upload.manual;

import io.luminova.routing.PostRoute;
import io.luminova.upload.UploadResult;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.web.bind.annotation.RestController;

@RestController
class ChunkController {
    @PostRoute("/chunks")
    UploadResult chunk(UploadedFile file, Uploader uploader, HttpServletRequest request) {
        return uploader.chunk(file, request).orThrow();
    }
}
