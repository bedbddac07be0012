package io.luminova.upload;

/**
 * What happens when the upload path already holds a file of the same name.
 *
 * <pre>
 * luminova.upload.if-existed=retain
 * </pre>
 *
 * <p>Or for one file:
 *
 * <pre>{@code
 * file.setConfig(UploadConfig.builder().ifExisted(IfExists.RETAIN).build());
 * }</pre>
 *
 * @see UploadConfig.Builder#ifExisted(IfExists)
 * @see UploadResult#name()
 */
public enum IfExists {
    /** The new file replaces the old one. */
    OVERWRITE,
    /** The old file keeps its name, and the new one gets a random prefix. */
    RETAIN,
    /** The old file gets a random prefix, and the new one takes the name. */
    RENAME,
    /** The old file stays, and the new one is refused with {@link UploadedFile#UPLOAD_ERR_SKIPPED}. */
    SKIP
}
