package io.luminova.autoconfigure;

import io.luminova.upload.IfExists;
import io.luminova.upload.Naming;
import io.luminova.upload.UploadConfig;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.PropertyMapper;
import org.springframework.util.unit.DataSize;

/** The options of an {@link UploadConfig} as properties: the defaults, or one profile. */
class UploadOptions {
    /** Folder that files are stored in, or in a bucket their key prefix. By default "uploads". */
    private @Nullable String uploadPath;

    /** Largest size of a file. The largest one set also raises Spring's multipart limits, unless those are set. */
    private @Nullable DataSize maxSize;

    /** Smallest size of a file. */
    private @Nullable DataSize minSize;

    /** Whether a file of no bytes is stored. By default it is refused. */
    private @Nullable Boolean allowEmpty;

    /** Whether a file is stored under the client's name or a random one. By default client. */
    private @Nullable Naming naming;

    /** Allowed extensions, as a list or as in "png|jpg". The content is checked too. By default any. */
    private @Nullable List<String> allowedTypes;

    /** Length of the pieces in which the store writes. By default 5MB. */
    private @Nullable DataSize chunkLength;

    /** What happens when a file of the same name exists. By default overwrite. */
    private @Nullable IfExists ifExisted;

    /** Folder that gets a symbolic link to each stored file. */
    private @Nullable String symlink;

    /** Whether content is decoded as Base64 even when it is no data URL. */
    private @Nullable Boolean base64;

    /** Whether a character outside the Base64 alphabet refuses the file instead of being skipped. */
    private @Nullable Boolean base64Strict;

    /** Values of the application's own, which UploadConfig.data() returns. */
    private final Map<String, Object> data = new LinkedHashMap<>();

    public @Nullable String getUploadPath() {
        return uploadPath;
    }

    public void setUploadPath(@Nullable String uploadPath) {
        this.uploadPath = uploadPath;
    }

    public @Nullable DataSize getMaxSize() {
        return maxSize;
    }

    public void setMaxSize(@Nullable DataSize maxSize) {
        this.maxSize = maxSize;
    }

    public @Nullable DataSize getMinSize() {
        return minSize;
    }

    public void setMinSize(@Nullable DataSize minSize) {
        this.minSize = minSize;
    }

    public @Nullable Boolean getAllowEmpty() {
        return allowEmpty;
    }

    public void setAllowEmpty(@Nullable Boolean allowEmpty) {
        this.allowEmpty = allowEmpty;
    }

    public @Nullable Naming getNaming() {
        return naming;
    }

    public void setNaming(@Nullable Naming naming) {
        this.naming = naming;
    }

    public @Nullable List<String> getAllowedTypes() {
        return allowedTypes;
    }

    public void setAllowedTypes(@Nullable List<String> allowedTypes) {
        this.allowedTypes = allowedTypes;
    }

    public @Nullable DataSize getChunkLength() {
        return chunkLength;
    }

    public void setChunkLength(@Nullable DataSize chunkLength) {
        this.chunkLength = chunkLength;
    }

    public @Nullable IfExists getIfExisted() {
        return ifExisted;
    }

    public void setIfExisted(@Nullable IfExists ifExisted) {
        this.ifExisted = ifExisted;
    }

    public @Nullable String getSymlink() {
        return symlink;
    }

    public void setSymlink(@Nullable String symlink) {
        this.symlink = symlink;
    }

    public @Nullable Boolean getBase64() {
        return base64;
    }

    public void setBase64(@Nullable Boolean base64) {
        this.base64 = base64;
    }

    public @Nullable Boolean getBase64Strict() {
        return base64Strict;
    }

    public void setBase64Strict(@Nullable Boolean base64Strict) {
        this.base64Strict = base64Strict;
    }

    public Map<String, Object> getData() {
        return data;
    }

    UploadConfig toConfig() {
        UploadConfig.Builder builder = UploadConfig.builder();
        PropertyMapper map = PropertyMapper.get();
        map.from(uploadPath).to(builder::uploadPath);
        map.from(maxSize).to(builder::maxSize);
        map.from(minSize).to(builder::minSize);
        map.from(allowEmpty).to(builder::allowEmpty);
        map.from(naming).to(builder::naming);
        map.from(allowedTypes).to(builder::allowedTypes);
        map.from(chunkLength).as(DataSize::toBytes).to(builder::chunkLength);
        map.from(ifExisted).to(builder::ifExisted);
        map.from(symlink).to(builder::symlink);
        map.from(base64).to(builder::base64);
        map.from(base64Strict).to(builder::base64Strict);
        map.from(data).whenNot(Map::isEmpty).as(Map::copyOf).to(builder::data);
        return builder.build();
    }
}
