package io.luminova.demo;

import io.luminova.demo.post.PostService;
import io.luminova.demo.testing.Client;
import java.nio.file.Path;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

/** One server for all the tests that extend this. Each test starts with no posts. */
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
@AutoConfigureMockMvc
abstract class RunningBlog {
    static final String TOKEN = UUID.randomUUID().toString();
    static final String PASSWORD = "pässword " + UUID.randomUUID();
    static final Path DATA = Path.of("target", "data-" + UUID.randomUUID()).toAbsolutePath();

    @Autowired
    PostService posts;

    String site;
    Client client;

    @DynamicPropertySource
    static void settings(DynamicPropertyRegistry properties) {
        properties.add("demo.data", DATA::toString);
        properties.add("demo.token", () -> TOKEN);
        properties.add("demo.password", () -> PASSWORD);
    }

    @BeforeEach
    void startAfresh(@LocalServerPort int port) {
        site = "http://127.0.0.1:" + port;
        client = new Client(site, TOKEN);
        posts.list(Integer.MAX_VALUE).forEach(post -> posts.delete(post.id()));
    }
}
