package io.luminova.acceptance.validation;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Route;
import io.luminova.routing.Verb;
import io.luminova.testing.Sender;
import io.luminova.testing.TestApplication;
import io.luminova.validation.Input;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import jakarta.validation.Valid;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@SpringBootTest(
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "luminova.contexts.web.on-error=problem",
            "luminova.validation.rule-sets.post.rules.slug=required|unique:posts,slug,{id}"
        })
class LookupsOverHttpTest {
    record Draft(@Rules("required|unique:posts,slug,{id}") String slug) {}

    record Link(@Rules("required|exists:posts,id") long postId) {}

    record Digest(List<@Valid Link> links) {}

    @TestApplication
    @RestController
    static class App {
        @Bean
        static AtomicInteger connections() {
            return new AtomicInteger();
        }

        @Bean
        static DataSource dataSource(AtomicInteger connections) {
            DataSource source = new DriverManagerDataSource("jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1") {
                @Override
                public Connection getConnection() throws SQLException {
                    connections.incrementAndGet();
                    return super.getConnection();
                }
            };
            new JdbcTemplate(source)
                    .execute(
                            "create table posts (id bigint, slug varchar) as select x, 's' || x from system_range(1, 50)");
            return source;
        }

        @Route(value = "/new", methods = Verb.POST)
        void create(@Validate("post") Input input) {}

        @Route(value = "/named/{id:(:int)}", methods = Verb.POST)
        void named(@Validate("post") Input input) {}

        @Route(value = "/blogs/(:int)/posts/(:int)", methods = Verb.POST)
        void unnamed(long blog, @Validate("post") Input input, long id) {}

        @Route(value = "/own/(:int)", methods = Verb.POST)
        void own(long id, @Validate Draft draft) {}

        @Route(value = "/valid/(:int)", methods = Verb.POST)
        void valid(long id, @Valid Draft draft) {}

        @PostMapping("/spring/{id}")
        void spring(@Validate("post") Input input) {}

        @Route(value = "/digest", methods = Verb.POST)
        void digest(@Validate Digest digest) {}
    }

    @Autowired
    AtomicInteger connections;

    private Sender client;

    @BeforeEach
    void connect(@LocalServerPort int port) {
        client = new Sender(port);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/named/1", "/blogs/2/posts/1", "/own/1", "/valid/1", "/spring/1"})
    void uniqueIgnoresTheRowThatTheRouteCaptured(String path) {
        assertThat(client.form(path, "slug=s1").status()).isEqualTo(200);
        assertThat(client.form(path, "slug=free").status()).isEqualTo(200);
        assertThat(client.form(path, "slug=s2&id=2").summary()).isEqualTo("422 slug:unique");
    }

    @Test
    void withoutTheCaptureNoRowIsIgnored() {
        assertThat(client.form("/new?id=1", "slug=s1&id=1").summary()).isEqualTo("422 slug:unique");
    }

    @Test
    void theRowsOfAnObjectShareOneQuery() {
        assertThat(client.form("/digest", "links[0][post_id]=1").status()).isEqualTo(200);
        connections.set(0);

        assertThat(client.form("/digest", "links[0][post_id]=1&links[3][post_id]=99&links[4][post_id]=2")
                        .summary())
                .isEqualTo("422 links[3].post_id:exists");
        assertThat(connections).hasValue(1);
    }
}
