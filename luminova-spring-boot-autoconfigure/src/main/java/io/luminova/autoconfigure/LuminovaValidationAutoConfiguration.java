package io.luminova.autoconfigure;

import org.springframework.boot.autoconfigure.AutoConfiguration;

@AutoConfiguration
@ConditionalOnLuminova
public final class LuminovaValidationAutoConfiguration {}
