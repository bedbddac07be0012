package io.luminova.validation.rule.engine;

import io.luminova.validation.rule.CompiledRule;
import io.luminova.validation.rule.parse.Dialect;
import io.luminova.validation.rule.parse.ParsedRule;
import io.luminova.validation.rule.value.Values;
import java.time.temporal.TemporalAccessor;
import java.util.Date;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Chooses what each rule of a Java property judges: its value, or the input that it was made of. Conversion forgets the
 * spelling, such as a date's format, the zero of 01234 and the client's word for an enum.
 */
final class SentValueSelector {
    private static final Set<String> LIMITS = Set.of("min", "max", "fixed", "between", "gt", "gte", "lt", "lte");
    private static final Set<String> DATE_LIMITS =
            Set.of("after", "after_or_equal", "before", "before_or_equal", "date_equals");
    private static final Pattern DIGITS = Pattern.compile("[\\d.]+");
    private static final Pattern OF_SPELLING =
            Pattern.compile("string|decimal|.*digits.*|.*regex|match|.+_with|alpha.*|date.*|boolean");

    private final RuleOutline outline;

    /** Whether the rule string has a colon or one of Laravel's rules. Only then do most rules judge what was sent. */
    private final boolean laravel;

    private final boolean readsDates;
    private final boolean spellsNumbers;

    private SentValueSelector(RuleOutline outline, boolean laravel) {
        this.outline = outline;
        this.laravel = laravel;
        this.readsDates = outline.has("date") || outline.has("date_format");
        this.spellsNumbers = outline.rules().stream()
                .anyMatch(rule -> OF_SPELLING.matcher(rule.name()).matches()
                        || rule.arguments().stream().anyMatch("strict"::equals));
    }

    /** Returns null if every rule judges the Java value, so that there is nothing to choose. */
    static @Nullable SentValueSelector of(List<ParsedRule> parsed, RuleOutline outline) {
        boolean laravel = parsed.stream().anyMatch(rule -> rule.colon() || rule.dialect() == Dialect.LARAVEL);
        return laravel || outline.has("uuid") || outline.has("date") ? new SentValueSelector(outline, laravel) : null;
    }

    boolean isLaravel() {
        return laravel;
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
    Object choose(CompiledRule rule, Object value, Object sent, ValidationRun run) {
        RuleOutline.Entry entry = outline.rules().get(rule.position());
        String name = entry.name();
        if (entry.dialect() == Dialect.APPLICATION || name.equals("callback") || entry.readsOtherField()) {
            return value;
        }
        if (!laravel) {
            // The mapper reads any Base64 as a UUID, and the digits of 20310309 as a time since 1970.
            boolean misread = sent instanceof String text
                    && (name.equals("uuid")
                            || (name.equals("date") && DIGITS.matcher(text).matches()));
            return misread ? sent : value;
        }
        boolean plain = value instanceof String
                || value instanceof Number
                || value instanceof Boolean
                || Values.count(value) >= 0;
        boolean ofValue = switch (name) {
            case "string", "uuid", "date" -> false;
            case "in" -> value instanceof Boolean;
            case "exists", "unique" -> !(value instanceof Enum) && rule.check().test(value, run);
            // A forbidden value must not get through in another spelling, so these fail if either form fails.
            case "not_in", "doesnt_contain", "distinct" ->
                (plain && entry.dialect() == Dialect.LUMINOVA) || !rule.check().test(value, run);
            default ->
                DATE_LIMITS.contains(name)
                        ? !readsDates && (value instanceof TemporalAccessor || value instanceof Date)
                        : plain && (LIMITS.contains(name) || entry.dialect() == Dialect.LUMINOVA);
        };
        return ofValue ? value : sent;
    }
}
