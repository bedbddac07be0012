package io.luminova.autoconfigure;

import io.luminova.upload.UploadConfig;
import io.luminova.upload.UploadSettings;
import java.net.URI;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.context.annotation.Lazy;
import org.springframework.util.unit.DataSize;

/** Settings for file uploads. An unknown key stops the start, since a mistyped limit would otherwise be no limit. */
@Lazy
@ConfigurationProperties(prefix = LuminovaUploadProperties.PREFIX, ignoreUnknownFields = false)
class LuminovaUploadProperties extends UploadOptions {
    static final String PREFIX = "luminova.upload";

    /** Named configurations. What one leaves unset comes from the defaults. */
    private final Map<String, UploadOptions> profiles = new LinkedHashMap<>();

    /** Custom MIME types, by extension. */
    private final Map<String, String> mimeTypes = new LinkedHashMap<>();

    /** Locations of JSON, mime.types or Tika XML files with further MIME types. */
    private List<String> mimeDatabases = List.of();

    /** Whether the local store forces a file to the disk before it reports it as stored. */
    private boolean fsync = true;

    private final Chunks chunks = new Chunks();

    private final S3 s3 = new S3();

    public Map<String, UploadOptions> getProfiles() {
        return profiles;
    }

    public Map<String, String> getMimeTypes() {
        return mimeTypes;
    }

    public List<String> getMimeDatabases() {
        return mimeDatabases;
    }

    public void setMimeDatabases(List<String> mimeDatabases) {
        this.mimeDatabases = mimeDatabases;
    }

    public boolean isFsync() {
        return fsync;
    }

    public void setFsync(boolean fsync) {
        this.fsync = fsync;
    }

    public Chunks getChunks() {
        return chunks;
    }

    public S3 getS3() {
        return s3;
    }

    Optional<DataSize> largestMaxSize() {
        return Stream.concat(Stream.of(this), profiles.values().stream())
                .map(UploadOptions::getMaxSize)
                .filter(Objects::nonNull)
                .max(DataSize::compareTo);
    }

    UploadSettings toSettings(long multipartLimit) {
        Map<String, UploadConfig> configs = new LinkedHashMap<>();
        profiles.forEach((name, options) -> configs.put(name, at(PREFIX + ".profiles." + name, options::toConfig)));
        return new UploadSettings(
                at(PREFIX, this::toConfig), configs, at(PREFIX + ".chunks", chunks::toLimits), multipartLimit);
    }

    /** Adds to a complaint about a value where that value was set. */
    static <T> T at(String property, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(property + ": " + e.getMessage(), e);
        }
    }

    /** The limits of chunked uploads. */
    static class Chunks {
        /** Folder or key prefix under which chunks wait. By default each upload path. */
        private @Nullable String path;

        /** How long an unfinished upload is kept after its latest chunk. A bare number counts seconds. */
        @DurationUnit(ChronoUnit.SECONDS)
        private Duration expireAfter = Duration.ofDays(1);

        /** Most chunks that one file may have. */
        private int maxChunks = 10_000;

        /** Most unfinished uploads in one place. */
        private int maxOpen = 1_000;

        /** Most unfinished uploads of one principal or session in one place. */
        private int maxOpenPerUser = 100;

        public @Nullable String getPath() {
            return path;
        }

        public void setPath(@Nullable String path) {
            this.path = path;
        }

        public Duration getExpireAfter() {
            return expireAfter;
        }

        public void setExpireAfter(Duration expireAfter) {
            this.expireAfter = expireAfter;
        }

        public int getMaxChunks() {
            return maxChunks;
        }

        public void setMaxChunks(int maxChunks) {
            this.maxChunks = maxChunks;
        }

        public int getMaxOpen() {
            return maxOpen;
        }

        public void setMaxOpen(int maxOpen) {
            this.maxOpen = maxOpen;
        }

        public int getMaxOpenPerUser() {
            return maxOpenPerUser;
        }

        public void setMaxOpenPerUser(int maxOpenPerUser) {
            this.maxOpenPerUser = maxOpenPerUser;
        }

        UploadSettings.Chunks toLimits() {
            return new UploadSettings.Chunks(path, expireAfter, maxChunks, maxOpen, maxOpenPerUser);
        }
    }

    /** An S3-compatible bucket as the store. */
    static class S3 {
        /** Bucket to store files in, instead of a local folder. */
        private @Nullable String bucket;

        /** Address of an S3-compatible server. By default Amazon S3. */
        private @Nullable URI endpoint;

        /** Region of the bucket. By default the one that the AWS SDK finds. */
        private @Nullable String region;

        /** Access key. By default the credentials that the AWS SDK finds. */
        private @Nullable String accessKey;

        /** Secret key that belongs to the access key. */
        private @Nullable String secretKey;

        /** Whether the bucket is named in the path and not in the host. By default true if an endpoint is set. */
        private @Nullable Boolean pathStyleAccess;

        /** How long the lock of an instance that died holds up its upload. A bare number counts seconds. */
        @DurationUnit(ChronoUnit.SECONDS)
        private Duration lockTimeout = Duration.ofSeconds(20);

        public @Nullable String getBucket() {
            return bucket;
        }

        public void setBucket(@Nullable String bucket) {
            this.bucket = bucket;
        }

        public @Nullable URI getEndpoint() {
            return endpoint;
        }

        public void setEndpoint(@Nullable URI endpoint) {
            this.endpoint = endpoint;
        }

        public @Nullable String getRegion() {
            return region;
        }

        public void setRegion(@Nullable String region) {
            this.region = region;
        }

        public @Nullable String getAccessKey() {
            return accessKey;
        }

        public void setAccessKey(@Nullable String accessKey) {
            this.accessKey = accessKey;
        }

        public @Nullable String getSecretKey() {
            return secretKey;
        }

        public void setSecretKey(@Nullable String secretKey) {
            this.secretKey = secretKey;
        }

        public @Nullable Boolean getPathStyleAccess() {
            return pathStyleAccess;
        }

        public void setPathStyleAccess(@Nullable Boolean pathStyleAccess) {
            this.pathStyleAccess = pathStyleAccess;
        }

        public Duration getLockTimeout() {
            return lockTimeout;
        }

        public void setLockTimeout(Duration lockTimeout) {
            this.lockTimeout = lockTimeout;
        }

        boolean isSet() {
            return Stream.of(bucket, endpoint, region, accessKey, secretKey, pathStyleAccess)
                    .anyMatch(Objects::nonNull);
        }
    }
}
