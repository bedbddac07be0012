package io.luminova.acceptance.upload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.PostRoute;
import io.luminova.routing.Route;
import io.luminova.routing.RouteError;
import io.luminova.testing.RunningServer;
import io.luminova.testing.Wire;
import io.luminova.upload.UploadResult;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UploadErrorHandlersTest {
    static class Uploads {
        @PostRoute({"/scoped/up", "/open/up"})
        UploadResult upload(UploadedFile file, Uploader uploader) {
            return uploader.upload(file).orThrow();
        }

        @Route(value = "/scoped/(:root)", error = true)
        String failed(RouteError error) {
            return "handled: " + error.detail();
        }
    }

    @Test
    void theHandlerOfTheScopeComesBeforeTheProblemDocument(@TempDir Path folder) {
        try (RunningServer server = RunningServer.start(
                RunningServer.application(Uploads.class),
                "luminova.upload.upload-path=" + folder,
                "luminova.upload.allowed-types=png",
                "spring.servlet.multipart.max-file-size=1KB")) {
            assertThat(send(server, "scoped", "text").summary())
                    .startsWith("415 handled: ")
                    .contains("png");
            assertThat(send(server, "scoped", "x".repeat(2000)).summary()).startsWith("413 handled: ");
            assertThat(server.wire()
                            .upload(
                                    "POST /scoped/up",
                                    "multipart/form-data; boundary=b",
                                    "--b--\r\n".getBytes(UTF_8),
                                    true)
                            .summary())
                    .startsWith("400 handled: ");

            Wire.Reply unhandled = send(server, "open", "text");
            assertThat(unhandled.summary()).startsWith("415 {").contains("png", "\"code\":8");
        }
    }

    private static Wire.Reply send(RunningServer server, String scope, String content) {
        String form = "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.txt\"\r\n\r\n" + content
                + "\r\n--b--\r\n";
        return server.wire()
                .upload("POST /" + scope + "/up", "multipart/form-data; boundary=b", form.getBytes(UTF_8), true);
    }
}
