package io.luminova.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.demo.testing.Client;
import io.luminova.demo.testing.Demo;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The property names a built checkout of the last release. */
@EnabledIfSystemProperty(named = "released.tree", matches = ".+")
class UpgradeIT {
    @Test
    void theDatabaseOfTheLastReleaseOpensWithItsPosts(@TempDir Path folder) throws Exception {
        Path released = Path.of(System.getProperty("released.tree"), "demo/target/demo.jar");
        String token = "a-token-for-both-releases";
        HttpResponse<String> created;
        try (Demo demo = new Demo(released, folder, "--demo.token=" + token)) {
            created = new Client(demo.site(), token)
                    .json("POST", "/api/v1/posts", "{\"title\":\"Grüße\",\"content\":\"Kept\"}");
        }
        assertThat(created.statusCode()).isEqualTo(201);

        try (Demo demo = new Demo(folder, "--demo.token=" + token)) {
            Client client = new Client(demo.site(), token);
            assertThat(client.get(Client.location(created)).body()).isEqualTo(created.body());
            assertThat(client.json("POST", "/api/v1/posts", "{\"title\":\"Next\",\"content\":\"New\"}")
                            .statusCode())
                    .isEqualTo(201);
        }
    }
}
