package io.luminova.routing.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathTemplateTest {
    private static List<PathTemplate> templates(String pattern) {
        return PathTemplate.of(new PatternParser(Map.of("slug", "[a-z-]+")).parse(pattern));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " -> ", textBlock = """
            / -> /
            /(:root) -> /{.*} /
            /admin(:root) -> /admin/{.*} /admin
            /a/(:?int)/(:?int) -> /a/{[0-9]+}/{[0-9]+} /a/{[0-9]+} /a
            /a/(:optional)/b -> /a/{}/b /a/b
            /v(:?int).json -> /v{[0-9]+}.json /v.json
            /(:slug) -> /{[a-z-]+}
            /posts? -> /posts /post
            /(?:en|de)/help -> /en/help /de/help
            /blog(/[0-9]+)? -> /blog/{[0-9]+} /blog
            /blog(?:/page/(:int))? -> /blog/page/{[0-9]+} /blog
            /a/([0-9]+)? -> /a/{[0-9]+} /a
            /a/([0-9]+)?/b -> /a/{[0-9]+}/b
            (/a|/b) -> /{(?:a|b)}
            /(?!api).* -> /{.*}
            /x/[a-z]+[0-9] -> /x/{[a-z]+[0-9]}
            /(?i)a/([a-z]+)/(:int) -> /a/{null}/{[0-9]+}
            /((?!new)[a-z]+) -> /{null}
            /größe/a\\{b\\} -> /größe/a%7Bb%7D
            """)
    void aPatternHasATemplateForEachOfItsForms(String pattern, String expected) {
        assertThat(templates(pattern)).map(PathTemplate::signature).containsExactly(expected.split(" "));
    }

    @Test
    void ofTwoLikeOptionalSegmentsTheFirstIsFilled() {
        assertThat(templates("/a/(:?int)/(:?int)").get(1).variables())
                .map(PathTemplate.Variable::capture)
                .containsExactly(0);
    }

    @Test
    void theNumberOfFormsIsLimited() {
        assertThat(templates("/x" + "(?:a|b)".repeat(40))).hasSize(64);
    }
}
