package io.luminova.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.luminova.demo.post.Post;
import io.luminova.demo.post.PostDraft;
import io.luminova.demo.post.PostService;
import java.nio.file.Path;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.simple.JdbcClient;

class StartTest {
    @Test
    void aDatabaseOfTheFirstVersionOpensWithItsPosts(@TempDir Path data) {
        Flyway first = Flyway.configure()
                .dataSource("jdbc:h2:file:" + data.resolve("demo"), "sa", "")
                .target("1")
                .load();
        first.migrate();
        assertThat(first.info().current().getChecksum())
                .as("the checksum that existing databases hold")
                .isEqualTo(1363275932);
        JdbcClient.create(first.getConfiguration().getDataSource())
                .sql("insert into posts (title, content) values ('Old', 'Kept')")
                .update();

        try (ConfigurableApplicationContext context = start("--demo.data=" + data)) {
            PostService posts = context.getBean(PostService.class);
            posts.create(new PostDraft("New", "Text"));

            assertThat(posts.list(10)).extracting(Post::title).containsExactly("New", "Old");
        }
    }

    @Test
    void aClusterNamesTheSettingsThatItLacks() {
        assertThatIllegalStateException()
                .isThrownBy(() -> start(
                        "--spring.profiles.active=cluster",
                        "--demo.token=set",
                        "--demo.password=",
                        "--spring.datasource.url="))
                .withMessageContaining(
                        "[demo.password, spring.datasource.url, spring.data.redis.url, luminova.upload.s3.bucket]");
    }

    private static ConfigurableApplicationContext start(String... arguments) {
        return new SpringApplicationBuilder(DemoApplication.class)
                .web(WebApplicationType.NONE)
                .run(arguments);
    }
}
