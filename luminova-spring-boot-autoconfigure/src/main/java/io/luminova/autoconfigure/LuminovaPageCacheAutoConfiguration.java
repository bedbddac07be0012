package io.luminova.autoconfigure;

import org.springframework.boot.autoconfigure.AutoConfiguration;

/** The page cache. */
@AutoConfiguration
@ConditionalOnLuminova
public final class LuminovaPageCacheAutoConfiguration {}
