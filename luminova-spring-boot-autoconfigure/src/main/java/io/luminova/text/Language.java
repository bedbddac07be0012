package io.luminova.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Collectors;

/**
 * The texts that the library ships in one language, from {@code io/luminova/messages_<tag>.properties}.
 *
 * @param texts by message code
 */
public record Language(Map<String, String> texts) {
    /** The tags of the translations. */
    public static final List<String> TRANSLATED = List.of("de", "es", "fr", "it", "ja", "nl", "pt", "zh");

    /** Read at the first message. */
    private static final class English {
        static final Language TEXTS = read("en");
    }

    public static Language english() {
        return English.TEXTS;
    }

    static Language read(String tag) {
        String file = "/io/luminova/messages_" + tag + ".properties";
        Properties texts = new Properties();
        try (InputStream in = Objects.requireNonNull(Language.class.getResourceAsStream(file), file)) {
            texts.load(new InputStreamReader(in, UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException("Could not read " + file, e);
        }
        return new Language(texts.stringPropertyNames().stream()
                .collect(Collectors.toUnmodifiableMap(code -> code, texts::getProperty)));
    }

    /** The code must be one of the English file's. */
    public String text(String code) {
        return Objects.requireNonNull(texts.get(code), code);
    }
}
