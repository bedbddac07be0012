package io.luminova.upload;

import java.time.Instant;

/**
 * A file in a store.
 *
 * @param name its name within its folder
 * @param size its length in bytes
 * @param modified when it was written, by the store's clock
 */
public record StoredFile(String name, long size, Instant modified) {}
