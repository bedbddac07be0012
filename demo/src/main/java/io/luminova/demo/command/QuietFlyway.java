package io.luminova.demo.command;

import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnNotWebApplication;
import org.springframework.boot.flyway.autoconfigure.FlywayConfigurationCustomizer;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.stereotype.Component;

/** Flyway warns at each start that H2 is newer than it knows. The server shows that, and commands do not repeat it. */
@Component
@ConditionalOnNotWebApplication
class QuietFlyway implements FlywayConfigurationCustomizer {
    private final LoggingSystem logging;

    QuietFlyway(LoggingSystem logging) {
        this.logging = logging;
    }

    @Override
    public void customize(FluentConfiguration configuration) {
        logging.setLogLevel("org.flywaydb.core.internal.database.base.Database", LogLevel.ERROR);
    }
}
