package io.luminova.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.demo.testing.Client;
import io.luminova.demo.testing.Demo;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the demo as a process of its own, since only that can be killed. */
class RestartIT {
    @TempDir
    Path folder;

    @Test
    void acknowledgedPostsSurviveAKill() throws Exception {
        String generated;
        HttpResponse<String> created = null;
        try (Demo demo = new Demo(folder)) {
            generated = demo.awaitOutput("DEMO_TOKEN=(\\w+)\\s");
            Client client = new Client(demo.site(), generated);
            assertThat(folder.resolve("data/demo.lock.db")).content().containsPattern("server=(localhost|127.0.0.1)");
            try (Demo second = new Demo(folder, "--spring.main.web-application-type=none")) {
                assertThat(second.awaitExit()).as(second.output()).isZero();
                assertThat(second.output())
                        .contains("Current version of schema")
                        .doesNotContain("export");
            }
            for (int i = 1; i <= 5; i++) {
                created = client.json("POST", "/api/v1/posts", "{\"title\":\"Grüße " + i + "\",\"content\":\"Kept\"}");
            }
        }
        assertThat(created.body()).contains("Grüße 5");

        String configured = UUID.randomUUID().toString();
        try (Demo demo = new Demo(folder, "--demo.token=" + configured, "--demo.password=" + configured)) {
            String post = Client.location(created);
            assertThat(new Client(demo.site(), configured).get(post).body()).isEqualTo(created.body());
            assertThat(new Client(demo.site(), generated).get(post).statusCode())
                    .isEqualTo(401);
            assertThat(demo.output()).doesNotContain(configured);
        }
    }
}
