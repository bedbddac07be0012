package io.luminova.test;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;

/** Imports the auto-configurations in this annotation's {@code .imports} file. */
@Retention(RetentionPolicy.RUNTIME)
@ImportAutoConfiguration
@interface StandaloneConfigurations {}
