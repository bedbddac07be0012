package io.luminova.demo;

import static io.luminova.demo.testing.Client.location;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.jayway.jsonpath.JsonPath;
import io.luminova.demo.testing.Client;
import io.luminova.demo.testing.Demo;
import io.luminova.demo.testing.SharedServers;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Two processes under the profile {@code cluster}, with no folder in common, and one visitor who switches. */
@Tag("servers")
class ClusterIT {
    private static final String TOKEN = UUID.randomUUID().toString();
    private static final String PASSWORD = UUID.randomUUID().toString();
    private static final SharedServers SERVERS = new SharedServers();
    private static final List<Demo> INSTANCES = new ArrayList<>();

    @TempDir
    static Path database;

    @TempDir
    static Path stores;

    private static JdbcClient jdbc;

    private Client one;
    private Client other;

    @BeforeAll
    static void start(@TempDir Path first, @TempDir Path second) throws Exception {
        List<String> postgres = SERVERS.postgres(database);
        String[] access =
                postgres.stream().map(argument -> argument.split("=", 2)[1]).toArray(String[]::new);
        jdbc = JdbcClient.create(new DriverManagerDataSource(access[0], access[1], access[2]));

        List<String> arguments = new ArrayList<>(List.of(
                "--spring.profiles.active=cluster",
                "--demo.token=" + TOKEN,
                "--demo.password=" + PASSWORD,
                // So that only an eviction can explain a fresh page.
                "--luminova.page-cache.ttl=1h"));
        arguments.addAll(postgres);
        arguments.addAll(SERVERS.redis(stores));
        arguments.addAll(SERVERS.s3(stores));
        for (Path folder : List.of(first, second)) {
            INSTANCES.add(new Demo(folder, arguments.toArray(String[]::new)));
        }
    }

    @AfterAll
    static void stop() {
        INSTANCES.forEach(Demo::close);
        SERVERS.close();
    }

    @BeforeEach
    void visit() throws Exception {
        one = new Client(INSTANCES.get(0).site(), TOKEN);
        other = one.at(INSTANCES.get(1).site());
    }

    @Test
    void aLoginAPostAndALogoutShowOnTheOtherInstance() throws Exception {
        assertThat(location(other.get("/admin"))).isEqualTo("/admin/login");
        one.logIn(PASSWORD);

        other.post("/admin/posts/new", Map.of("title", "Grüße 🌍", "content", "Text", "_csrf", one.csrfToken()));
        assertThat(one.get("/admin").body()).contains("The post is published.", "Grüße 🌍");
        assertThat(one.get("/api/v1/posts").body()).contains("Grüße 🌍");

        one.submit("/admin/logout", Map.of());
        assertThat(location(other.get("/admin"))).isEqualTo("/admin/login");
    }

    @Test
    void aPageThatOneCachedIsServedAndEvictedByTheOther() throws Exception {
        String post = location(one.json("POST", "/api/v1/posts", "{\"title\":\"Cached\",\"content\":\"Text\"}"));
        List<String> pages = List.of("/", post.replace("/api/v1", ""));
        // An instance goes without the cache while its first connection to Redis is slow.
        for (Client instance : List.of(one, other)) {
            await().atMost(Duration.ofMinutes(1))
                    .untilAsserted(() -> assertThat(
                                    throughProxy(instance, "/?page=1").headers().firstValue("Cache-Status"))
                            .hasValue("luminova; hit"));
        }
        assertShown(one, pages, "Cached");

        jdbc.sql("update posts set title = 'Unannounced' where title = 'Cached'")
                .update();
        assertThat(other.get(post).body()).contains("Unannounced");
        assertShown(other, pages, "Cached");

        other.json("PUT", post, "{\"title\":\"Edited\",\"content\":\"Text\"}");
        assertShown(one, pages, "Edited");
    }

    /** Host and port are part of a page's key, and a proxy makes them the same for both instances. */
    private static HttpResponse<String> throughProxy(Client instance, String page) throws Exception {
        return instance.get(page, "X-Forwarded-Host", "blog.example", "X-Forwarded-Proto", "https");
    }

    private static void assertShown(Client instance, List<String> pages, String title) throws Exception {
        for (String page : pages) {
            assertThat(throughProxy(instance, page).body()).as(page).contains(title);
        }
    }

    @Test
    void anUploadWhoseChunksAlternateArrivesWhole() throws Exception {
        int size = 1 << 20;
        byte[] content = new byte[6 * size + 123];
        new Random(7).nextBytes(content);

        for (int i = 0; i < 7; i++) {
            byte[] chunk = Arrays.copyOfRange(content, i * size, Math.min(content.length, (i + 1) * size));
            assertThat((i % 2 == 0 ? one : other)
                            .chunk("whole.dat", "alternating", i, 7, chunk)
                            .body())
                    .contains("\"complete\":" + (i == 6));
        }

        String name = JsonPath.read(one.get("/api/v1/files").body(), "$[0].name");
        assertThat(Arrays.mismatch(other.download("/api/v1/files/" + name), content))
                .isEqualTo(-1);
        assertThat(stores.resolve("buckets/blog/uploads/" + name)).hasSize(content.length);
    }
}
