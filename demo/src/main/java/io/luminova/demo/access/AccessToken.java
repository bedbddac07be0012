package io.luminova.demo.access;

import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;
import org.springframework.util.Assert;

/** Opens the API. */
@Component
public class AccessToken extends Secret {
    AccessToken(Environment environment) {
        super(
                "DEMO_TOKEN",
                fitForHeader(environment.getProperty("demo.token", "").strip()));
    }

    private static String fitForHeader(String token) {
        Assert.isTrue(
                token.matches("[!-~]*"),
                "demo.token (DEMO_TOKEN) travels in an HTTP header, so it must be printable ASCII with no spaces.");
        return token;
    }
}
