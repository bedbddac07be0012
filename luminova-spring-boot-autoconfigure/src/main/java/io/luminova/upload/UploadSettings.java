package io.luminova.upload;

import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/**
 * What an {@link Uploader} is set up with. Spring Boot fills it from {@code luminova.upload.*}, so it is needed only for
 * an uploader that you create:
 *
 * <pre>{@code
 * UploadSettings settings = UploadSettings.of(UploadConfig.builder().uploadPath("archive").build());
 * try (Uploader archive = new Uploader(new LocalUploadStore(true), new MimeTypes(), settings)) {
 *     archive.upload(file).orThrow();
 * }
 * }</pre>
 *
 * @param defaults the options that apply where a file's own configuration sets none
 * @param profiles named configurations
 * @param chunks the limits of chunked uploads
 * @param multipartLimit the largest file that the server lets through in a form, or a negative number for any
 * @see UploadConfig
 */
public record UploadSettings(
        UploadConfig defaults, Map<String, UploadConfig> profiles, Chunks chunks, long multipartLimit) {
    public UploadSettings {
        profiles = Map.copyOf(profiles);
    }

    /** Settings with the given defaults, no profiles and the standard limits. */
    public static UploadSettings of(UploadConfig defaults) {
        return new UploadSettings(defaults, Map.of(), Chunks.STANDARD, -1);
    }

    /**
     * The limits of chunked uploads.
     *
     * @param path where chunks wait, or null for a hidden folder in each upload path
     * @param expireAfter how long an upload is kept after its latest chunk
     * @param maxChunks the most chunks that one file may have
     * @param maxOpen the most unfinished uploads in one place
     * @param maxOpenPerUser the most of those that one principal or session may have
     */
    public record Chunks(@Nullable String path, Duration expireAfter, int maxChunks, int maxOpen, int maxOpenPerUser) {
        /** One day, 10,000 chunks, and 1,000 unfinished uploads of which one user may have 100. */
        public static final Chunks STANDARD = new Chunks(null, Duration.ofDays(1), 10_000, 1_000, 100);

        public Chunks {
            Assert.isTrue(path == null || !path.isBlank(), "path is blank");
            Assert.isTrue(expireAfter.toMillis() > 0, "expire-after must be positive");
            Assert.isTrue(maxChunks > 0, "max-chunks must be positive");
            Assert.isTrue(maxOpen > 0, "max-open must be positive");
            Assert.isTrue(maxOpenPerUser > 0, "max-open-per-user must be positive");
        }
    }
}
