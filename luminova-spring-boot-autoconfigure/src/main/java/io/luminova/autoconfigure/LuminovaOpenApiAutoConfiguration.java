package io.luminova.autoconfigure;

import org.springframework.boot.autoconfigure.AutoConfiguration;

/** Describes routes to springdoc. */
@AutoConfiguration(after = LuminovaWebAutoConfiguration.class)
@ConditionalOnLuminova
public final class LuminovaOpenApiAutoConfiguration {}
