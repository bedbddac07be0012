package io.luminova.validation.rule.message;

import io.luminova.text.Language;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Knows the message codes of rules. After the prefix, each has a rule's name and an optional variant. The codes in
 * {@code messages_en.properties} are also the only list of the rules' names.
 */
public final class DefaultMessages {
    public static final String PREFIX = "luminova.validation.";

    /** The violations that no rule string causes. */
    public static final Set<String> WITHOUT_RULE = Set.of("type", "ambiguous", "unknown", "invalid");

    /** The rules that no value breaks. */
    private static final String WITHOUT_MESSAGE = """
            nullable trim default bail sometimes exclude exclude_if exclude_unless exclude_with exclude_without \
            active_url current_password password""";

    private DefaultMessages() {}

    /** The rules that the codes name, and those that have no message. */
    public static Stream<String> names() {
        return Stream.concat(
                Language.english().texts().keySet().stream()
                        .filter(code -> code.startsWith(PREFIX))
                        .map(code -> code.substring(PREFIX.length()).split("\\.", 2)[0])
                        .filter(name -> !WITHOUT_RULE.contains(name)),
                Stream.of(WITHOUT_MESSAGE.split(" ", -1)));
    }
}
