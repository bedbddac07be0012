package io.luminova.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.event.ApplicationStartedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;

/** The one secret that opens the API: the property {@code demo.token}, or else a random one for this run. */
@Component
class AccessToken {
    private static final Logger LOG = LoggerFactory.getLogger(AccessToken.class);
    private static final SecureRandom RANDOM = new SecureRandom();

    private final boolean generated;
    private final String secret;

    AccessToken(Environment environment) {
        String configured = environment.getProperty("demo.token", "").strip();
        if (!configured.chars().allMatch(c -> c > ' ' && c <= '~')) {
            throw new IllegalArgumentException(
                    "demo.token (DEMO_TOKEN) travels in an HTTP header, so it must be printable ASCII with no spaces.");
        }
        generated = configured.isEmpty();
        secret = generated ? generate() : configured;
    }

    private static String generate() {
        byte[] bytes = new byte[24];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    /** The time that this takes depends only on the length of the candidate. */
    boolean matches(String candidate) {
        return MessageDigest.isEqual(candidate.getBytes(UTF_8), secret.getBytes(UTF_8));
    }

    @EventListener(ApplicationStartedEvent.class)
    void announce() {
        if (generated) {
            LOG.info("No token is configured. For this run:\n\n    export DEMO_TOKEN={}\n", secret);
        }
    }
}
