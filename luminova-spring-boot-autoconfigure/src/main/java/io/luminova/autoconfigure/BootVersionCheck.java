package io.luminova.autoconfigure;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.context.ApplicationListener;

/**
 * Stops the start on a Spring Boot before 4. The starter then brings modules of Boot 4 beside the older ones, and what
 * follows from that names neither. It uses only what both generations have.
 */
final class BootVersionCheck implements ApplicationListener<ApplicationEnvironmentPreparedEvent> {
    @Override
    public void onApplicationEvent(ApplicationEnvironmentPreparedEvent event) {
        check(SpringBootVersion.getVersion());
    }

    static void check(@Nullable String version) {
        if (version != null && version.matches("[0-3]\\..*")) {
            throw new OldBootException(version);
        }
    }

    static final class OldBootException extends IllegalStateException {
        private static final long serialVersionUID = 1L;

        OldBootException(String version) {
            super("Luminova needs Spring Boot 4, and this application runs on Spring Boot " + version + ".");
        }
    }

    static final class Analyzer extends AbstractFailureAnalyzer<OldBootException> {
        @Override
        protected FailureAnalysis analyze(Throwable rootFailure, OldBootException cause) {
            return new FailureAnalysis(
                    cause.getMessage(),
                    "Upgrade the application to Spring Boot 4.0 or later, or remove luminova-spring-boot-starter.",
                    cause);
        }
    }
}
