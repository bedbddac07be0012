package io.luminova.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.demo.testing.Client;
import io.luminova.demo.testing.Demo;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The property names the folder that {@code .ci/build-releases} fills. */
@EnabledIfSystemProperty(named = "released.jars", matches = ".+")
class UpgradeIT {
    static List<Path> releases() throws IOException {
        try (Stream<Path> folders = Files.list(Path.of(System.getProperty("released.jars")))) {
            return folders.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void theDatabaseOfAReleaseOpensWithItsPosts(Path release, @TempDir Path folder) throws Exception {
        Path released = release.resolve("demo.jar");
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
