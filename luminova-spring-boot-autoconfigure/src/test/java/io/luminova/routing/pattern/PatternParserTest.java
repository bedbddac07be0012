package io.luminova.routing.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PatternParserTest {
    private final PatternParser parser = new PatternParser(Map.of("slug", "^[a-z0-9-]+$"));

    @ParameterizedTest
    @CsvSource(delimiterString = "  ", textBlock = """
            /(:int)  /42  [42]
            /(:int)  /-1  null
            /(:int)  /%D9%A1  null
            /(:float)  /-1.5  [-1.5]
            /(:float)  /1  null
            /(:double)  /+1  [+1]
            /(:version)  /1.2.3  [1.2.3]
            /(:version)  /1.  null
            /(:uuid)  /123e4567-E89B-12d3-a456-426614174000  [123e4567-E89B-12d3-a456-426614174000]
            /(:username)  /a.b_c-1  [a.b_c-1]
            /{$name}  /a+b%2Fc%2541;x=1  [a+b/c%41]
            /a/(:mixed)  /a  []
            /a/(:?int)/b  /a/b  [null]
            /a/(:path)  /a/b  null
            /a/(:path)  /a/b/c/  [b/c]
            /admin/(:root)  /admin/a/b  [a/b]
            /admin(:root)  /administrator  null
            /a/*/**  /a/b/c/d  [b, c/d]
            /{id:(:int)}/{code:[a-z]{2}}  /1/ab  [1, ab]
            /report-(:int).json  /report-7.json  [7]
            /sitemap.xml  /sitemapaxml  null
            /(?!api|admin).*  /a%0Ab  []
            /(?!api|admin).*  /api/x  null
            /((a)(b))/(?:x(y))  /ab/xy  [ab, y]
            /([a-z])\\1  /aa  [a]
            (?i)/admin/(:int)  /ADMIN/1  [1]
            blog/(:slug)/  /blog/a-1  [a-1]
            /blog/(:slug)  /blog/a%0A  null
            """)
    void aPatternTakesItsCaptures(String pattern, String path, String captures) {
        assertThat(Arrays.toString(parser.parse(pattern).match(RoutePath.parse(path))))
                .isEqualTo(captures);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/(a", "/a)", "/[a", "/[z-a]", "/a|/b", "/*.png", "/a//b", "/{a}/{a}", "/{", "/(:nope)"})
    void aBrokenPatternIsRefused(String pattern) {
        assertThatThrownBy(() -> parser.parse(pattern)).isInstanceOf(RoutePatternException.class);
    }

    @Test
    void builtInPlaceholdersNeedNoBudget() {
        RoutePattern pattern = parser.parse("/(:any)-(:any)-(:any)-(:any)-(:int)x");
        assertThat(pattern.matches(RoutePath.parse("/" + "-".repeat(8000)))).isFalse();
    }
}
