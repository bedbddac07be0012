package io.luminova.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.HttpStatus;

class LanguageTest {
    private static final Map<String, String> ENGLISH = Language.english().texts();
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{[^}]*}?|}");

    @ParameterizedTest
    @ValueSource(strings = {"de", "es", "fr", "it", "ja", "nl", "pt", "zh"})
    void aTranslationHasEveryKeyAndPlaceholder(String tag) throws IOException {
        Map<String, String> texts =
                MessageSettings.of(List.of("*"), false).languages().get(tag).texts();

        assertThat(texts.keySet()).hasSameElementsAs(ENGLISH.keySet());
        ENGLISH.forEach((code, english) -> {
            assertThat(placeholders(texts.get(code))).as(code).isEqualTo(placeholders(english));
            assertThat(texts.get(code)).as(code).isNotBlank().doesNotContain("\uFFFD");
            if (english.contains(" ")) {
                assertThat(texts.get(code)).as(code).isNotEqualTo(english);
            }
        });
        assertThat(texts).containsEntry("luminova.error.language", tag);
        assertThat(new ClassPathResource("io/luminova/messages_" + tag + ".properties").getContentAsString(UTF_8))
                .contains("model-translated");
    }

    @Test
    void theEnglishHeadingsAreTheNamesOfTheStatuses() {
        assertThat(ENGLISH.keySet())
                .filteredOn(code -> code.matches("luminova\\.error\\.title\\.\\d+"))
                .isNotEmpty()
                .allSatisfy(code -> assertThat(ENGLISH.get(code))
                        .isEqualTo(HttpStatus.valueOf(Integer.parseInt(code.substring(code.length() - 3)))
                                .getReasonPhrase()));
    }

    private static List<String> placeholders(String text) {
        return PLACEHOLDER
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .sorted()
                .toList();
    }
}
