package io.luminova.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.context.annotation.Configuration;

/**
 * An application with only what the starter brings. The test class path also holds the optional libraries, which
 * {@code @EnableAutoConfiguration} would switch on. The list is in this annotation's {@code .imports} file.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Configuration(proxyBeanMethods = false)
@ImportAutoConfiguration
@EmbeddedServer
public @interface TestApplication {}
