package io.luminova.validation.rule.engine;

import io.luminova.validation.rule.CompiledRule;
import io.luminova.validation.rule.Judged;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.Trait;
import io.luminova.validation.rule.value.Values;
import java.time.temporal.TemporalAccessor;
import java.util.Date;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Chooses what each rule of a Java property judges: its value, or the input that it was made of. Conversion forgets the
 * spelling, such as a date's format, the zero of 01234 and the client's word for an enum.
 */
final class SentValueSelector {
    private static final Pattern DIGITS = Pattern.compile("[\\d.]+");

    private final boolean laravel;
    private final boolean readsDates;
    private final boolean spellsNumbers;

    private SentValueSelector(RuleOutline outline) {
        this.laravel = outline.laravel();
        this.readsDates = outline.has(Trait.READS_DATE);
        this.spellsNumbers = outline.definitions().stream().anyMatch(rule -> rule.judged() == Judged.SPELLING);
    }

    /** Returns null if every rule judges the Java value, so that there is nothing to choose. */
    static @Nullable SentValueSelector of(RuleOutline outline) {
        return outline.laravel()
                        || outline.definitions().stream().anyMatch(rule -> rule.isLaravel() || mayBeMisread(rule))
                ? new SentValueSelector(outline)
                : null;
    }

    /** The mapper reads any Base64 as a UUID, and the digits of 20310309 as a time since 1970. */
    private static boolean mayBeMisread(RuleDefinition rule) {
        return rule.judged() == Judged.SPELLING && !rule.is(Trait.ANY_TEXT);
    }

    /** What was sent for a value, or the value itself where no rule could tell the two apart. */
    Object find(Object value, ValidationRun run) {
        SentValues input = run.input();
        if (input == null) {
            return value;
        }
        boolean text = value instanceof String;
        if (text
                ? input.isPlain()
                : value instanceof Number && !spellsNumbers && (input.isPlain() || !isWhole(value))) {
            return value;
        }
        Object sent = input.sentFor(run.field(), value);
        // Text is judged as the object holds it, because a constructor may have tidied it.
        return sent == null || (text && sent instanceof String) ? value : sent;
    }

    private static boolean isWhole(Object number) {
        return number instanceof Integer || number instanceof Long || number instanceof Short || number instanceof Byte;
    }

    /** Returns what this rule is to judge: the Java value, or what was sent. */
    Object choose(CompiledRule compiled, Object value, Object sent, ValidationRun run) {
        RuleDefinition rule = compiled.definition();
        if (!laravel && !rule.isLaravel()) {
            boolean misread = mayBeMisread(rule)
                    && sent instanceof String text
                    && (!rule.is(Trait.READS_DATE) || DIGITS.matcher(text).matches());
            return misread ? sent : value;
        }
        boolean plain = value instanceof String
                || value instanceof Number
                || value instanceof Boolean
                || Values.count(value) >= 0;
        boolean ofValue = switch (rule.judged()) {
            case SPELLING, NUMERAL -> false;
            case VALUE -> true;
            case LIMIT -> plain;
            case DATE_LIMIT -> !readsDates && (value instanceof TemporalAccessor || value instanceof Date);
            case PROHIBITION ->
                (plain && !rule.isLaravel()) || !compiled.check().test(value, run);
            case CHOICE -> value instanceof Boolean;
            case LOOKUP -> !(value instanceof Enum) && compiled.check().test(value, run);
        };
        return ofValue ? value : sent;
    }
}
