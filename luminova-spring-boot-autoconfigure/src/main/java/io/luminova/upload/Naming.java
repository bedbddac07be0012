package io.luminova.upload;

/**
 * Who names a stored file. A name that the application gives, with {@link UploadedFile#setName(String)} or {@link
 * TusEndpoint#naming}, is used under either.
 *
 * <pre>
 * luminova.upload.naming=random
 * </pre>
 *
 * <p>Or for one file:
 *
 * <pre>{@code
 * UploadResult result = uploader.upload(file.setConfig(UploadConfig.builder().naming(Naming.RANDOM).build()));
 * System.out.println(result.clientName() + " is now " + result.name());
 * }</pre>
 *
 * @see UploadConfig.Builder#naming(Naming)
 * @since 0.3.0
 */
public enum Naming {
    /** The client's name, made safe. Two clients may choose the same one, and {@link IfExists} then decides. */
    CLIENT,
    /** 32 hex digits that nobody can guess, and the checked extension in lower case. */
    RANDOM
}
