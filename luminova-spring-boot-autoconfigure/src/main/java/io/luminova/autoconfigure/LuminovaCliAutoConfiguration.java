package io.luminova.autoconfigure;

import org.springframework.boot.autoconfigure.AutoConfiguration;

/** Runs commands. */
@AutoConfiguration(after = LuminovaRoutingAutoConfiguration.class)
@ConditionalOnLuminova
public final class LuminovaCliAutoConfiguration {}
