package io.luminova.validation.rule.message;

import io.luminova.text.Wording;
import io.luminova.validation.rule.value.BeanProperties;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what messages call a field. */
public final class FieldLabels {
    private static final String PREFIX = "luminova.validation.field.";
    private static final Pattern ITEM = Pattern.compile("\\[[^\\[\\]]*]");
    private static final Pattern HUMP = Pattern.compile("(?<=[\\p{Ll}\\d])(?=\\p{Lu})");
    private static final Pattern WORD_BREAK =
            Pattern.compile("_+|(?<=\\p{L})-(?=\\p{L})|" + HUMP + "|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll}{2})");
    private static final Pattern PART = Pattern.compile(ITEM + "|[^.\\[\\]]+");
    private static final Pattern FIRST_STEP = Pattern.compile("^(?:\\\\.|[^.])*+\\.?");

    /** A path may hold a client's keys, of any length. */
    private static final int MAX_LENGTH = 200;

    private static final int MAX_KEPT = 512;

    /** The codes of the first paths that were asked for. */
    private static final Map<String, List<String>> CODES = new ConcurrentHashMap<>();

    private FieldLabels() {}

    /**
     * Tries {@code order.items.*.unitPrice} for {@code order.items[2].unitPrice}, and then ever shorter ends of it, each
     * as written, in snake case and in camel case. Null if none has a translation.
     */
    public static @Nullable String find(String field, Function<String, @Nullable String> translate) {
        String path = field.indexOf('[') < 0 ? field : ITEM.matcher(field).replaceAll(".*");
        for (String code : path.length() > MAX_LENGTH ? List.of(PREFIX + path) : keptCodesOf(path)) {
            String label = translate.apply(code);
            if (label != null) {
                return label;
            }
        }
        return null;
    }

    /**
     * A path that has no translation. With readable names, {@code items[2].unitPrice} and {@code items[2].unit_price} are
     * {@code items[2].unit price}. What stands in brackets is the client's, and stays.
     */
    public static String shown(String path, Wording wording) {
        return wording.settings().readableNames()
                ? PART.matcher(path).replaceAll(part -> Matcher.quoteReplacement(words(part.group())))
                : path;
    }

    private static String words(String part) {
        String words = WORD_BREAK.matcher(part).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
        return part.startsWith("[") || words.isEmpty() ? part : words;
    }

    private static List<String> keptCodesOf(String path) {
        return CODES.size() < MAX_KEPT || CODES.containsKey(path)
                ? CODES.computeIfAbsent(path, FieldLabels::codesOf)
                : codesOf(path);
    }

    private static List<String> codesOf(String path) {
        return Stream.iterate(
                        path,
                        end -> !end.isEmpty(),
                        end -> FIRST_STEP.matcher(end).replaceFirst(""))
                .flatMap(end -> Stream.of(
                        end, HUMP.matcher(end).replaceAll("_").toLowerCase(Locale.ROOT), BeanProperties.camelCase(end)))
                .distinct()
                .map(name -> PREFIX + name)
                .toList();
    }
}
