package io.luminova.upload;

import io.luminova.upload.io.FileNames;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.unit.DataSize;

/**
 * Where a file goes and what it must be like. An option left unset comes from {@code luminova.upload.*}. Immutable.
 *
 * <pre>{@code
 * // luminova.upload.profiles.images.max-size=500KB
 * uploader.upload(file.setConfig(uploader.profile("images"))).orThrow();
 * }</pre>
 *
 * <p>Options that only the code knows come from a builder:
 *
 * <pre>{@code
 * UploadConfig images = UploadConfig.builder()
 *         .uploadPath("uploads/images")
 *         .maxSize(DataSize.ofKilobytes(500))
 *         .allowedTypes("png", "jpg")
 *         .ifExisted(IfExists.RETAIN)
 *         .build();
 * uploader.upload(file.setConfig(images));
 * }</pre>
 *
 * @see UploadedFile#setConfig(UploadConfig)
 * @see Uploader#profile(String)
 */
public final class UploadConfig {
    static final UploadConfig UNSET = builder().build();
    private static final int DEFAULT_CHUNK_LENGTH = 5 * 1024 * 1024;

    private final Builder options;

    private UploadConfig(Builder options) {
        this.options = options;
    }

    /** Starts with no option set. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Reads options by their names, in any of the spellings {@code max_size}, {@code maxSize} and {@code max-size}.
     *
     * <pre>{@code UploadConfig.fromMap(Map.of("max_size", "5MB", "allowed_types", List.of("png", "jpg")))}</pre>
     *
     * @param options each value as the builder takes it, or as the text of a property. Null leaves an option unset.
     * @throws IllegalArgumentException if a name is unknown or given twice, or a value makes no sense
     * @since 0.2.0
     */
    public static UploadConfig fromMap(Map<String, ? extends @Nullable Object> options) {
        return ConfigMapReader.read(options);
    }

    /** Starts from the options set here, to change some. */
    public Builder toBuilder() {
        return new Builder().fillFrom(options);
    }

    UploadConfig withDefaults(UploadConfig defaults) {
        return new UploadConfig(toBuilder().fillFrom(defaults.options));
    }

    /** The folder, or in a bucket the key prefix. By default {@code uploads}. */
    public String uploadPath() {
        return Objects.requireNonNullElse(options.uploadPath, "uploads");
    }

    /** The largest size in bytes, or null if none is set. */
    public @Nullable Long maxSize() {
        return options.maxSize;
    }

    /** The smallest size in bytes. An empty file also needs {@link #allowEmpty()}. */
    public long minSize() {
        return Objects.requireNonNullElse(options.minSize, 0L);
    }

    /**
     * Whether a file of no bytes is stored. By default it is refused.
     *
     * @since 0.3.0
     */
    public boolean allowEmpty() {
        return Boolean.TRUE.equals(options.allowEmpty);
    }

    /**
     * Who names the stored file. By default {@link Naming#CLIENT}.
     *
     * @since 0.3.0
     */
    public Naming naming() {
        return Objects.requireNonNullElse(options.naming, Naming.CLIENT);
    }

    /** For a file that the application has named, which keeps that name. */
    UploadConfig keepingNames() {
        return new UploadConfig(toBuilder().naming(Naming.CLIENT));
    }

    /** The allowed extensions in lower case. Empty allows every type. */
    public List<String> allowedTypes() {
        return Objects.requireNonNullElse(options.allowedTypes, List.of());
    }

    /** The length of the pieces in which the store writes. By default 5 MB. */
    public int chunkLength() {
        return Objects.requireNonNullElse(options.chunkLength, DEFAULT_CHUNK_LENGTH);
    }

    /** The rule for a name that is taken. By default {@link IfExists#OVERWRITE}. */
    public IfExists ifExisted() {
        return Objects.requireNonNullElse(options.ifExisted, IfExists.OVERWRITE);
    }

    /** The folder that gets a symbolic link to each stored file, or null. */
    public @Nullable Path symlink() {
        return options.symlink;
    }

    /** Whether content is decoded as Base64 even when it is no data URL. */
    public boolean base64() {
        return Boolean.TRUE.equals(options.base64);
    }

    /** Whether a character outside the Base64 alphabet refuses the file instead of being skipped. */
    public boolean base64Strict() {
        return Boolean.TRUE.equals(options.base64Strict);
    }

    /** The application's own value, or null. */
    public @Nullable Object data() {
        return options.data;
    }

    /** Collects options. A value that makes no sense throws {@link IllegalArgumentException} at once. */
    public static final class Builder {
        private @Nullable String uploadPath;
        private @Nullable Long maxSize;
        private @Nullable Long minSize;
        private @Nullable Boolean allowEmpty;
        private @Nullable Naming naming;
        private @Nullable List<String> allowedTypes;
        private @Nullable Integer chunkLength;
        private @Nullable IfExists ifExisted;
        private @Nullable Path symlink;
        private @Nullable Boolean base64;
        private @Nullable Boolean base64Strict;
        private @Nullable Object data;

        private Builder() {}

        /** The folder, or in a bucket the key prefix. It is created with the first file. */
        public Builder uploadPath(String folder) {
            Assert.hasText(folder, "upload-path is blank");
            uploadPath = folder;
            return this;
        }

        /** See {@link #uploadPath(String)}. */
        public Builder uploadPath(Path folder) {
            return uploadPath(folder.toString());
        }

        /** The largest size of the whole file, in bytes. */
        public Builder maxSize(long bytes) {
            Assert.isTrue(bytes > 0, "max-size must be positive, but is " + bytes);
            maxSize = bytes;
            return this;
        }

        /** See {@link #maxSize(long)}. */
        public Builder maxSize(DataSize size) {
            return maxSize(size.toBytes());
        }

        /** The smallest size of the whole file, in bytes. */
        public Builder minSize(long bytes) {
            Assert.isTrue(bytes >= 0, "min-size must not be negative, but is " + bytes);
            minSize = bytes;
            return this;
        }

        /** See {@link #minSize(long)}. */
        public Builder minSize(DataSize size) {
            return minSize(size.toBytes());
        }

        /**
         * Stores a file of no bytes, if its extension is allowed and no {@link #minSize(long)} is set.
         *
         * <pre>{@code UploadConfig.builder().allowEmpty(true).build()}</pre>
         *
         * @since 0.3.0
         */
        public Builder allowEmpty(boolean allow) {
            allowEmpty = allow;
            return this;
        }

        /**
         * Who names the stored file. {@link Naming} has an example.
         *
         * @since 0.3.0
         */
        public Builder naming(Naming rule) {
            naming = rule;
            return this;
        }

        /** Extensions, one to an argument or joined as in {@code "png|jpg"}. No argument allows every type. */
        public Builder allowedTypes(String... extensions) {
            return allowedTypes(Arrays.asList(extensions));
        }

        /** See {@link #allowedTypes(String...)}. */
        public Builder allowedTypes(Collection<String> extensions) {
            List<String> types = extensions.stream()
                    .flatMap(joined -> Arrays.stream(joined.split("[|,\\s]+")))
                    .filter(type -> !type.isEmpty())
                    .map(type -> type.toLowerCase(Locale.ROOT).replaceFirst("^\\*?\\.", ""))
                    .distinct()
                    .toList();
            Assert.isTrue(extensions.isEmpty() || !types.isEmpty(), "allowed-types names no extension");
            for (String type : types) {
                Assert.isTrue(
                        FileNames.isExtension(type),
                        "allowed-types takes extensions, as in png|jpg, but holds \"" + type + "\"");
            }
            allowedTypes = types;
            return this;
        }

        /** The length of the pieces in which the store writes: a bucket's part size, or the most a folder buffers. */
        public Builder chunkLength(long bytes) {
            Assert.isTrue(bytes > 0 && bytes <= 1 << 30, "chunk-length must be from 1 byte to 1 GB, but is " + bytes);
            chunkLength = (int) bytes;
            return this;
        }

        /** The rule for a name that is taken. */
        public Builder ifExisted(IfExists rule) {
            ifExisted = rule;
            return this;
        }

        /** A folder that gets a symbolic link to each stored file, under the file's name. */
        public Builder symlink(Path folder) {
            Assert.hasText(folder.toString(), "symlink is blank");
            symlink = folder;
            return this;
        }

        /** See {@link #symlink(Path)}. */
        public Builder symlink(String folder) {
            return symlink(Path.of(folder));
        }

        /** Decodes the content as Base64 even when it is no data URL. */
        public Builder base64(boolean decode) {
            base64 = decode;
            return this;
        }

        /** Refuses Base64 with a character outside its alphabet. White space is always allowed. */
        public Builder base64Strict(boolean strict) {
            base64Strict = strict;
            return this;
        }

        /** Any value that the application wants to carry along. */
        public Builder data(Object value) {
            data = value;
            return this;
        }

        /** The configuration. The builder can be used further. */
        public UploadConfig build() {
            if (minSize != null && maxSize != null && minSize > maxSize) {
                throw new IllegalArgumentException("min-size " + minSize + " is larger than max-size " + maxSize);
            }
            return new UploadConfig(new Builder().fillFrom(this));
        }

        private Builder fillFrom(Builder other) {
            uploadPath = uploadPath != null ? uploadPath : other.uploadPath;
            maxSize = maxSize != null ? maxSize : other.maxSize;
            minSize = minSize != null ? minSize : other.minSize;
            allowEmpty = allowEmpty != null ? allowEmpty : other.allowEmpty;
            naming = naming != null ? naming : other.naming;
            allowedTypes = allowedTypes != null ? allowedTypes : other.allowedTypes;
            chunkLength = chunkLength != null ? chunkLength : other.chunkLength;
            ifExisted = ifExisted != null ? ifExisted : other.ifExisted;
            symlink = symlink != null ? symlink : other.symlink;
            base64 = base64 != null ? base64 : other.base64;
            base64Strict = base64Strict != null ? base64Strict : other.base64Strict;
            data = data != null ? data : other.data;
            return this;
        }
    }
}
