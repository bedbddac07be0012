package io.luminova.acceptance.upload.manual;

import io.luminova.acceptance.upload.manual.UploadManualTest.User;
import io.luminova.routing.GetRoute;
import io.luminova.routing.Guarded;
import io.luminova.routing.PostRoute;
import io.luminova.upload.UploadConfig;
import io.luminova.upload.UploadResult;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import org.springframework.core.io.Resource;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;

@RestController
class AvatarController {
    private final Uploader uploader;

    AvatarController(Uploader uploader) {
        this.uploader = uploader;
    }

    @PostRoute("/avatar")
    @Guarded("user")
    UploadResult store(UploadedFile avatar, User user) {
        avatar.setConfig(folderOf(user.id())).setName("avatar.png");
        return uploader.upload(avatar).orThrow();
    }

    @GetRoute("/users/(:int)/avatar")
    ResponseEntity<Resource> show(long id) {
        return uploader.serve(folderOf(id), "avatar.png");
    }

    private UploadConfig folderOf(long id) {
        UploadConfig avatars = uploader.profile("avatars");
        return avatars.toBuilder().uploadPath(avatars.uploadPath() + "/" + id).build();
    }
}
