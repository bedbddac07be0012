package io.luminova.starter;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.starter.Page.Block;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Follows pages from top to bottom, on a real server that has only what the starter brings. */
class ExamplesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                Manual.README,
                Manual.GETTING_STARTED,
                "docs/at-a-glance.md",
                "docs/routing.md",
                "docs/reference/routing.md",
                "docs/links.md",
                "docs/middleware.md",
                "docs/reference/middleware.md",
                "docs/throttle.md",
                "docs/login.md",
                "docs/errors.md",
                "docs/reference/errors.md",
                "docs/validation.md",
                "docs/rules.md",
                "docs/languages.md",
                "docs/page-cache.md",
                "docs/properties.md",
                "docs/from-spring.md",
                "docs/from-php.md"
            })
    void eachRequestGetsTheAnswerThatThePageShows(String page, @TempDir Path folder) throws Exception {
        String name = page.replaceAll("^docs/(reference/)?|-|\\.md$", "");
        ReadersProject project = new ReadersProject(folder, "io.luminova.starter.examples." + name);
        int sent = 0;
        for (Block block : Manual.OF_THIS_PROJECT.page(page).blocks()) {
            project.add(block);
            List<ShownRequest> requests = ShownRequest.allIn(block);
            if (!requests.isEmpty()) {
                project.check(requests);
                sent += requests.size();
            }
        }
        assertThat(sent).isPositive();
    }
}
