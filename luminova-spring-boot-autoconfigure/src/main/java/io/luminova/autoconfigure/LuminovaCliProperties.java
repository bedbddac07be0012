package io.luminova.autoconfigure;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.context.annotation.Lazy;

/**
 * Settings of commands.
 *
 * @param enabled Whether an argument that is no option runs a command in place of the application.
 * @param sessionDirectory Where the session of commands is kept. Defaults to ".luminova/sessions" in the user's home.
 * @param stopTimeout How long a command has to clean up after Ctrl+C or SIGTERM, before its beans are closed.
 */
@Lazy
@ConfigurationProperties("luminova.cli")
record LuminovaCliProperties(
        @DefaultValue("false") boolean enabled,
        @Nullable String sessionDirectory,
        @DefaultValue("10s") Duration stopTimeout) {}
