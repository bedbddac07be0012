package io.luminova.demo;

import static io.luminova.demo.testing.Client.location;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.demo.testing.Client;
import io.luminova.demo.testing.Demo;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AotIT {
    @Test
    void theBlogWorksFromGeneratedCode(@TempDir Path folder) throws Exception {
        try (Demo demo = new Demo(folder, "-Dspring.aot.enabled=true")) {
            demo.awaitOutput("Starting AOT-processed DemoApplication");
            Client client = new Client(demo.site(), demo.awaitOutput("DEMO_TOKEN=(\\w+)\\s"));

            assertThat(location(client.get("/admin"))).isEqualTo("/admin/login");
            client.logIn(demo.awaitOutput("DEMO_PASSWORD=(\\w+)\\s"));
            client.submit("/admin/posts/new", Map.of("title", "Ahead of time", "content", "Text"));

            assertThat(client.get("/posts/1.html").body()).contains("<h1>Ahead of time</h1>");
            assertThat(client.get("/api/v1/posts/1").body()).contains("\"title\":\"Ahead of time\"");
            assertThat(client.json("POST", "/api/v1/posts", "{}").body()).contains("Post title is required.");
            assertThat(client.get("/admin/nowhere").body()).contains("Back to the admin area");
            assertThat(client.chunk("a.txt", "one", 0, 1, new byte[] {'a'}).body())
                    .contains("a.txt was stored.");
            assertThat(client.get("/v3/api-docs").body()).contains("/api/v1/posts/{id}");
        }
    }
}
