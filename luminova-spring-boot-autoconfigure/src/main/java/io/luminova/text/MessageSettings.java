package io.luminova.text;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The bean that says how an application wants the library's messages worded.
 *
 * @param languages the translations that are switched on, by tag
 * @param readableNames whether a field's name is shown as words
 */
public record MessageSettings(Map<String, Language> languages, boolean readableNames) {
    public static final MessageSettings DEFAULTS = new MessageSettings(Map.of(), false);

    /**
     * Reads the translations that {@code luminova.languages} names.
     *
     * @throws IllegalArgumentException if one is not shipped
     */
    public static MessageSettings of(Collection<String> names, boolean readableNames) {
        Map<String, Language> languages = new HashMap<>();
        for (String name : names) {
            tagsOf(name).forEach(tag -> languages.computeIfAbsent(tag, Language::read));
        }
        return new MessageSettings(Map.copyOf(languages), readableNames);
    }

    private static List<String> tagsOf(String name) {
        String tag = name.strip().toLowerCase(Locale.ROOT);
        if (Language.TRANSLATED.contains(tag)) {
            return List.of(tag);
        }
        return switch (tag) {
            case "*" -> Language.TRANSLATED;
            case "en", "" -> List.of();
            default ->
                throw new IllegalArgumentException("luminova.languages names \"" + name
                        + "\", for which Luminova has no translation. Choose from "
                        + String.join(", ", Language.TRANSLATED)
                        + ", without a region, or * for all. Any other language comes from the application's"
                        + " MessageSource, and needs no entry here.");
        };
    }
}
