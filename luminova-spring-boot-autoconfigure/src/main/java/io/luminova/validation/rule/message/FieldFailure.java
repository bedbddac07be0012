package io.luminova.validation.rule.message;

import io.luminova.text.Wording;
import io.luminova.validation.rule.CompiledRule;
import io.luminova.validation.rule.Extensions;
import io.luminova.validation.rule.FieldReference;
import io.luminova.validation.rule.Judged;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.value.Values;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One rule that one value broke. Its message is made on demand, in the locale of the moment. */
public final class FieldFailure {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(field|rule|value|\\d{1,2})}");
    private static final int MAX_SHOWN = 200;

    private final String field;
    private final String declaredName;
    private final CompiledRule rule;
    private final @Nullable Object value;
    private final String messageKey;

    public FieldFailure(
            String field, String declaredName, CompiledRule rule, @Nullable Object value, @Nullable String messageKey) {
        this.field = field;
        this.declaredName = declaredName;
        this.rule = rule;
        this.value = value;
        this.messageKey = Objects.requireNonNullElse(messageKey, rule.messageKey());
    }

    /** The path, such as {@code items[2].sku}. */
    public String field() {
        return field;
    }

    /** The rule's name as written, in lower case. */
    public String rule() {
        return rule.definition().written().name();
    }

    public RuleDefinition definition() {
        return rule.definition();
    }

    /** The rule's place among those of its field. */
    public int position() {
        return rule.position();
    }

    /**
     * The message. Placeholders are filled in one pass, so nothing in the value is ever read as one.
     *
     * @param path what to call the field if it has no translated name
     */
    public String message(String path, Extensions extensions) {
        Wording wording = extensions.wording();
        UnaryOperator<String> shown = name -> FieldLabels.shown(name, wording);
        return message(shown.apply(path), wording, shown);
    }

    /** Like {@link #message(String, Extensions)}, with the names as they are to be shown, also of another field. */
    public String message(String path, Wording wording, UnaryOperator<String> otherField) {
        return PLACEHOLDER
                .matcher(template(wording))
                .replaceAll(found -> Matcher.quoteReplacement(
                        switch (found.group(1)) {
                            case "field" ->
                                Objects.requireNonNullElse(FieldLabels.find(declaredName, wording.own()), path);
                            case "rule" -> rule();
                            case "value" -> shown(value);
                            default -> {
                                int index = Integer.parseInt(found.group(1));
                                yield index < rule.arguments().size()
                                        ? argument(index, wording, otherField)
                                        : found.group();
                            }
                        }));
    }

    private String argument(int index, Wording wording, UnaryOperator<String> otherField) {
        List<FieldReference> others = rule.otherFields().get(index);
        if (others == null) {
            String argument = rule.arguments().get(index);
            return definition().judged() == Judged.DATE_LIMIT ? DateWords.shown(argument, wording) : argument;
        }
        return others.stream()
                .map(other -> Stream.of(other.declaredName(), other.name())
                        .map(name -> FieldLabels.find(name, wording.own()))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElseGet(() -> otherField.apply(other.name().replace("\\.", "."))))
                .collect(Collectors.joining(", "));
    }

    private String template(Wording wording) {
        String override = rule.override();
        if (override != null) {
            boolean braced = override.startsWith("{")
                    && override.endsWith("}")
                    && !PLACEHOLDER.matcher(override).matches();
            String code = braced ? override.substring(1, override.length() - 1) : override;
            return Objects.requireNonNullElse(wording.own().apply(code), override);
        }

        String template = wording.own().apply(DefaultMessages.PREFIX + messageKey);
        if (template == null && messageKey.startsWith(definition().name() + ".")) {
            template = wording.own().apply(DefaultMessages.PREFIX + definition().name());
        }
        if (template == null) {
            template = rule.message();
        }
        return template != null ? template : wording.shipped().text(DefaultMessages.PREFIX + messageKey);
    }

    private static String shown(@Nullable Object value) {
        Collection<?> elements = Values.elements(value);
        String text = elements == null
                ? shownAlone(value)
                : elements.stream()
                        .limit(MAX_SHOWN)
                        .map(FieldFailure::shownAlone)
                        .collect(Collectors.joining(", "));
        return text.codePointCount(0, text.length()) <= MAX_SHOWN
                ? text
                : text.substring(0, text.offsetByCodePoints(0, MAX_SHOWN)) + "…";
    }

    private static String shownAlone(@Nullable Object value) {
        if (Values.isMissing(value)) {
            return "";
        }
        return Values.count(value) >= 0 ? "…" : String.valueOf(value);
    }
}
