package io.luminova.demo.access;

import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;

/** Opens the admin area and the commands. */
@Component
public class AdminPassword extends Secret {
    AdminPassword(Environment environment) {
        super("DEMO_PASSWORD", environment.getProperty("demo.password", ""));
    }
}
