package io.luminova.upload;

import io.luminova.upload.intake.FileRules;
import io.luminova.upload.io.Sizes;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/**
 * The defaults, file types and size limit of one {@link Uploader}, which gives them to each {@link UploadedFile} that
 * it handles. It also logs the warnings that should appear only once.
 */
final class UploadContext {
    private static final Log LOG = LogFactory.getLog(Uploader.class);

    final UploadConfig defaults;
    final MimeTypes mimeTypes;
    final long multipartLimit;
    private final AtomicLong largestWarnedOf = new AtomicLong();
    private final AtomicBoolean warnedOfFolder = new AtomicBoolean();

    UploadContext(UploadConfig defaults, MimeTypes mimeTypes, long multipartLimit) {
        this.defaults = defaults;
        this.mimeTypes = mimeTypes;
        this.multipartLimit = multipartLimit < 0 ? Long.MAX_VALUE : multipartLimit;
    }

    static UploadContext standalone() {
        return new UploadContext(UploadConfig.UNSET, new MimeTypes(), -1);
    }

    FileRules rules(UploadConfig config) {
        return new FileRules(config, mimeTypes.registry());
    }

    void warnOfDroppedFolder() {
        if (!warnedOfFolder.getAndSet(true)) {
            LOG.warn(
                    "UploadedFile.setName was given a name with a folder, and has dropped the folder. Files from different "
                            + "folders may now replace each other. Put the folder in the uploadPath of the file's configuration.");
        }
    }

    void warnIfOutOfReach(UploadConfig config) {
        Long maxSize = config.maxSize();
        if (maxSize != null
                && maxSize > multipartLimit
                && largestWarnedOf.getAndAccumulate(maxSize, Math::max) < maxSize) {
            LOG.warn("An upload has a maxSize of " + Sizes.format(maxSize)
                    + ", but the server refuses a form's file above "
                    + Sizes.format(multipartLimit) + ". Unless it comes in chunks, raise luminova.upload.max-size, or "
                    + "spring.servlet.multipart.max-file-size and max-request-size if you set them.");
        }
    }
}
