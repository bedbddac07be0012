package io.luminova.starter.examples.ataglance;

import io.luminova.routing.GetRoute;
import io.luminova.routing.PostRoute;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import org.springframework.core.io.Resource;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;

@RestController
class Pictures {
    @PostRoute("/pictures")
    String store(UploadedFile picture, Uploader uploader) { // checks size, type and content
        return uploader.upload(picture).orThrow().name();
    }

    @GetRoute("/pictures/{name}")
    ResponseEntity<Resource> show(String name, Uploader uploader) { // with headers that are safe for a browser
        return uploader.serve(name);
    }
}
