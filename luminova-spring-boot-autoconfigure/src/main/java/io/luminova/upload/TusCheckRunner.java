package io.luminova.upload;

import io.luminova.upload.UploadStore.Content;
import io.luminova.upload.UploadedFile.FileOrigin;
import io.luminova.upload.intake.UploadFailure;
import io.luminova.upload.io.UploadSource;
import io.luminova.upload.resumable.TusHooks;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ResponseStatus;

/**
 * Calls the application's {@link TusEndpoint.Check} when the last byte of a tus upload has arrived, and turns what it
 * throws into a status for the client.
 */
record TusCheckRunner(TusEndpoint.Check check, UploadContext context, UploadConfig config)
        implements TusHooks.FileCheck {
    /** Causes may form a circle. */
    private static final int MOST_CAUSES = 20;

    @Override
    public void run(String name, @Nullable String type, Content content, Map<String, String> metadata)
            throws IOException {
        UploadedFile file = new UploadedFile(
                        FileOrigin.TUS, UploadSource.of(content.source(), content.size()), 0, name, type)
                .in(context)
                .setConfig(config);
        try {
            ask(file, content, metadata);
            Assert.state(
                    file.wantedName().equals(name) && !file.isUploaded(),
                    "A check of tus cannot rename or store its file. Use TusEndpoint.naming and onStored.");
        } finally {
            file.free();
        }
    }

    private void ask(UploadedFile file, Content content, Map<String, String> metadata) throws IOException {
        try {
            check.accept(file, metadata);
        } catch (UploadException e) {
            throw e.toFailure();
        } catch (Exception e) {
            if (e instanceof InterruptedException) {
                Thread.currentThread().interrupt();
                throw new IOException("its check was interrupted", e);
            }
            // If the store has lost bytes, the file is not to blame. Reading them throws the store's own failure.
            try (InputStream in = content.source().getInputStream()) {
                in.transferTo(OutputStream.nullOutputStream());
            }
            throw refusal(file.getName(), e);
        }
        if (file.isError()) {
            throw new UploadFailure(file.getError(), String.valueOf(file.getMessage()));
        }
    }

    /** Only an exception that is made for a client shows its message to one. */
    private static UploadFailure refusal(String name, Exception thrown) {
        ResponseStatus annotation = AnnotatedElementUtils.findMergedAnnotation(thrown.getClass(), ResponseStatus.class);
        HttpStatusCode status = HttpStatus.UNPROCESSABLE_CONTENT;
        String reason = null;
        if (thrown instanceof ErrorResponse response) {
            status = response.getStatusCode();
            reason = response.getBody().getDetail();
        } else if (annotation != null) {
            status = annotation.code();
            reason = annotation.reason();
        } else if (isCausedBy(thrown, "org.springframework.security.access.AccessDeniedException")) {
            status = HttpStatus.FORBIDDEN;
        } else if (isCausedBy(thrown, IOException.class.getName())
                && !isCausedBy(thrown, "javax.imageio.IIOException")
                && !isCausedBy(thrown, ZipException.class.getName())) {
            status = HttpStatus.SERVICE_UNAVAILABLE;
        } else {
            LogFactory.getLog(Uploader.class).warn("The check of tus refused " + name, thrown);
        }
        boolean mayPass = status.is5xxServerError();
        return new UploadFailure(
                status,
                mayPass ? UploadedFile.UPLOAD_ERR_CANT_WRITE : UploadedFile.UPLOAD_ERR_REFUSED,
                reason != null && StringUtils.hasText(reason)
                        ? reason
                        : name + (mayPass ? " could not be checked." : " was refused."),
                thrown);
    }

    /** By name, since Spring Security and the module of ImageIO may be absent. */
    private static boolean isCausedBy(Throwable thrown, String kind) {
        return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
                .limit(MOST_CAUSES)
                .flatMap(cause -> Stream.<Class<?>>iterate(cause.getClass(), Objects::nonNull, Class::getSuperclass))
                .anyMatch(type -> type.getName().equals(kind));
    }
}
