package io.luminova.text;

import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the text of a message for one reader: the application's own, then the shipped translation, then English. It
 * holds the request's locale, so get a new one for each message.
 *
 * @param own gives the application's text for a message code, or null
 */
public record Wording(Function<String, @Nullable String> own, MessageSettings settings, Locale locale) {
    public static final Wording ENGLISH = new Wording(code -> null, MessageSettings.DEFAULTS, Locale.ENGLISH);

    private static final Pattern ARGUMENT = Pattern.compile("\\{(\\d)}");

    /** Whether a shipped translation is switched on for the reader. */
    public boolean isTranslated() {
        return settings.languages().containsKey(locale.getLanguage());
    }

    /** What the library ships for the reader. */
    public Language shipped() {
        return settings.languages().getOrDefault(locale.getLanguage(), Language.english());
    }

    /** Null if neither the application nor the library has the code. */
    public @Nullable String find(String code) {
        String text = own.apply(code);
        return text != null ? text : shipped().texts().get(code);
    }

    /** The text for one of the library's codes. {@code {0}} and the like are filled in one pass. */
    public String text(String code, String... arguments) {
        String template = own.apply(code);
        return ARGUMENT.matcher(template != null ? template : shipped().text(code))
                .replaceAll(found -> {
                    int index = Integer.parseInt(found.group(1));
                    return Matcher.quoteReplacement(index < arguments.length ? arguments[index] : found.group());
                });
    }
}
