package io.luminova.demo.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import org.slf4j.LoggerFactory;
import org.springframework.boot.web.server.context.WebServerInitializedEvent;
import org.springframework.context.ApplicationListener;

/** A value from the configuration, or else a random one for this run, which the server prints when it starts. */
public abstract class Secret implements ApplicationListener<WebServerInitializedEvent> {
    private static final SecureRandom RANDOM = new SecureRandom();

    private final String variable;
    private final boolean configured;
    private final String value;

    Secret(String variable, String setting) {
        this.variable = variable;
        this.configured = !setting.isBlank();
        this.value = configured ? setting : generate();
    }

    private static String generate() {
        byte[] bytes = new byte[16];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    /** False if this process made the value up. A command then cannot know the one that the server printed. */
    public boolean isConfigured() {
        return configured;
    }

    /** The time that this takes depends only on the length of the candidate. */
    public boolean matches(String candidate) {
        return MessageDigest.isEqual(candidate.getBytes(UTF_8), value.getBytes(UTF_8));
    }

    @Override
    public void onApplicationEvent(WebServerInitializedEvent event) {
        if (!configured) {
            LoggerFactory.getLogger(getClass()).info("Generated for this run:\n\n    export {}={}\n", variable, value);
        }
    }
}
