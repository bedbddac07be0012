package io.luminova.upload;

import java.time.Instant;

/**
 * A file in a store.
 *
 * <pre>{@code
 * long total = uploader.list().stream().mapToLong(StoredFile::size).sum();
 * }</pre>
 *
 * @param name its name within its folder
 * @param size its length in bytes
 * @param modified when it was written, by the store's clock
 * @see Uploader#list()
 * @see Uploader#read(String)
 */
public record StoredFile(String name, long size, Instant modified) {}
