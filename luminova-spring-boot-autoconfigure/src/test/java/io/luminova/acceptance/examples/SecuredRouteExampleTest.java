package io.luminova.acceptance.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.GetRoute;
import io.luminova.testing.RunningServer;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.web.bind.annotation.RestController;

/** The example of docs/integrations.md, under Boot's default security rules. */
class SecuredRouteExampleTest {
    private static final String ADA = "Authorization: Basic " + HttpHeaders.encodeBasicAuth("ada", "secret", UTF_8);
    private static final String AS_CURL = "Accept: */*";

    @EnableAutoConfiguration
    static class App {}

    @Test
    void anEditorReadsOnlyTheFirstDraftsAndAStrangerNone() {
        try (RunningServer server = RunningServer.start(
                new SpringApplicationBuilder(App.class, MethodSecurity.class, DraftController.class),
                "spring.security.user.name=ada",
                "spring.security.user.password=secret",
                "spring.security.user.roles=EDITOR")) {
            assertThat(server.send("GET /drafts/7", AS_CURL, ADA).summary()).isEqualTo("200 Draft 7");
            assertThat(server.send("GET /drafts/70", AS_CURL, ADA).status()).isEqualTo(403);
            assertThat(server.send("GET /drafts/7", AS_CURL).status()).isEqualTo(401);
        }
    }
}

@Configuration
@EnableMethodSecurity
class MethodSecurity {}

@RestController
class DraftController {
    @GetRoute("/drafts/(:int)")
    @PreAuthorize("hasRole('EDITOR') and #id < 10")
    String draft(int id) {
        return "Draft " + id;
    }
}
