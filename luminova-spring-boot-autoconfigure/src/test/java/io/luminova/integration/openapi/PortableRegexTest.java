package io.luminova.integration.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PortableRegexTest {
    @ParameterizedTest
    @CsvSource(delimiterString = " -> ", textBlock = """
            ^[A-Z]{3}-\\d+?$ -> ^[A-Z]{3}-\\d+?$
            \\Aa\\-b\\.c\\z -> ^a-b\\.c$
            ^(?=.*\\d).{8,}$ -> ^(?=.*\\d).{8,}$
            ^(?<word>a|b)]$ -> ^(a|b)\\]$
            ^[\\w-.]+$ -> ^[\\w\\-.]+$
            ^\\S+$ -> ^[^ \\t\\n\\x0B\\f\\r]+$
            ^[^\\s@]+$ -> ^[^ \\t\\n\\x0B\\f\\r@]+$
            """)
    void whatBothDialectsCanSayIsRewritten(String java, String ecma) {
        assertThat(PortableRegex.of(java)).contains(ecma);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(?i)a",
                "a++",
                "(?>a)",
                "\\p{L}",
                "[a-z&&[^b]]",
                "\\Qa\\E",
                "a\\b",
                "(a)\\1",
                "(?<=a)b",
                "^.{3}$",
                "^[^a]$",
                "^(?!.*a)",
                "[😀]",
                "\\x{41}",
                "a\\Z"
            })
    void whatTheyReadDifferentlyHasNoPattern(String java) {
        assertThat(PortableRegex.of(java)).isEmpty();
    }

    @Test
    void aRoutesExpressionIsAnchoredAndItsPointMatchesLineBreaks() {
        assertThat(PortableRegex.ofWhole("a.+")).contains("^a[\\s\\S]+$");
    }
}
