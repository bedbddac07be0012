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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.simple.JdbcClient;

class StartTest {
    @ParameterizedTest
    @CsvSource({"1, 1363275932", "2, 420063124"})
    void aDatabaseOfAnEarlierVersionOpensWithItsPosts(String version, int checksum, @TempDir Path data) {
        Flyway first = Flyway.configure()
                .dataSource("jdbc:h2:file:" + data.resolve("demo"), "sa", "")
                .target(version)
                .load();
        first.migrate();
        assertThat(first.info().current().getChecksum())
                .as("the checksum that existing databases hold")
                .isEqualTo(checksum);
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
