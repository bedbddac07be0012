package io.luminova.autoconfigure;

import org.springframework.boot.autoconfigure.AutoConfiguration;

/** Describes routes to Actuator. */
@AutoConfiguration(after = LuminovaWebAutoConfiguration.class)
@ConditionalOnLuminova
public final class LuminovaActuatorAutoConfiguration {}
