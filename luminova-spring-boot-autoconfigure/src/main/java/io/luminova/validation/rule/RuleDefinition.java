package io.luminova.validation.rule;

import io.luminova.validation.rule.parse.Dialect;
import io.luminova.validation.rule.parse.ParsedRule;
import io.luminova.validation.rule.value.Measure;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One rule of a string with its meaning: its check, and all that the library knows about it. The catalog hands a blank
 * one to the rule's family, which fills it in; after that it does not change. Its name is the key of its message.
 */
public final class RuleDefinition {
    public static final int ANY = Integer.MAX_VALUE;

    private final String name;
    private final Dialect dialect;
    private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
    private final Map<Keyword, Object> schema = new HashMap<>();
    private ParsedRule written;
    private int minArguments;
    private int maxArguments;
    private @Nullable Function<RuleCall, Check> factory;
    private ValueKind kind = ValueKind.ANY;
    private Measure declared = Measure.OPEN;
    private @Nullable Measure measured;
    private @Nullable Judged judged;

    public RuleDefinition(ParsedRule written, String name, Dialect dialect) {
        this.written = written;
        this.name = name;
        this.dialect = dialect;
    }

    /** How many arguments it takes, and how they become a check. A rule that says neither checks nothing. */
    public RuleDefinition takes(int fewest, int most, Function<RuleCall, Check> checks) {
        minArguments = fewest;
        maxArguments = most;
        factory = checks;
        return this;
    }

    public RuleDefinition checks(Check check) {
        return takes(0, 0, call -> check);
    }

    /** Reads {@code in_array(yes, no)} as {@code in_array([yes, no])}. */
    public RuleDefinition takesArray(int most, Function<RuleCall, Check> checks) {
        written = written.withArray();
        return takes(1, most, checks);
    }

    /** One of Laravel's rules that cannot be kept here. An application may supply its own under the same name. */
    public RuleDefinition refused(String reason) {
        return takes(0, ANY, call -> {
            throw call.invalid(reason);
        });
    }

    public RuleDefinition with(Trait... more) {
        Collections.addAll(traits, more);
        return this;
    }

    public RuleDefinition expects(ValueKind value) {
        kind = value;
        return this;
    }

    /** Like {@link #expects}, and the kind also settles what the field's limits measure. */
    public RuleDefinition declares(ValueKind value) {
        declared = value.measure;
        return expects(value);
    }

    /** Makes it a limit. {@link Measure#OPEN} leaves the measure to the field's other rules. */
    public RuleDefinition measures(Measure measure) {
        measured = measure;
        return this;
    }

    /** Unless they say so, Laravel's rules judge the spelling, and Luminova's what a limit does. */
    public RuleDefinition judges(Judged form) {
        judged = form;
        return this;
    }

    /** Adds to the field's schema, unless the value is null. */
    public RuleDefinition shows(Keyword keyword, @Nullable Object value) {
        if (value != null) {
            schema.put(keyword, value);
        }
        return this;
    }

    /** The name that its aliases stand for. */
    public String name() {
        return name;
    }

    public Dialect dialect() {
        return dialect;
    }

    public boolean isLaravel() {
        return dialect == Dialect.LARAVEL;
    }

    public ParsedRule written() {
        return written;
    }

    public boolean needsArguments() {
        return minArguments > 0;
    }

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }

    public ValueKind kind() {
        return kind;
    }

    /** What it makes the field's limits measure. */
    public Measure declared() {
        return declared;
    }

    /** What it limits. Null if it is no limit. */
    public @Nullable Measure measured() {
        return measured;
    }

    public Judged judged() {
        if (factory == null || is(Trait.PRESENCE) || is(Trait.READS_OTHER_FIELD)) {
            return Judged.VALUE;
        }
        return judged != null ? judged : isLaravel() ? Judged.SPELLING : Judged.LIMIT;
    }

    public @Nullable Object schema(Keyword keyword) {
        return schema.get(keyword);
    }

    public Check compile(RuleCall call) {
        int given = call.arguments().size();
        if (given < minArguments || given > maxArguments) {
            throw call.invalid("It takes " + expected() + ", but has " + given + "."
                    + (given > maxArguments && maxArguments > 0 && !written.colon()
                            ? " Put a list in [ ], and quote text that holds a comma."
                            : ""));
        }
        return factory == null ? Check.NONE : factory.apply(call);
    }

    private String expected() {
        if (maxArguments == ANY) {
            return minArguments + " or more arguments";
        }
        String count = minArguments == maxArguments ? "" + minArguments : minArguments + " to " + maxArguments;
        return count + (count.equals("1") ? " argument" : " arguments");
    }

    /** What a field's rules declare. {@code string} outranks all, so that {@code string|numeric} suits a postcode. */
    public static Measure declaredBy(List<RuleDefinition> rules) {
        Measure first = Measure.OPEN;
        for (RuleDefinition rule : rules) {
            if (rule.is(Trait.ANY_TEXT)) {
                return Measure.LENGTH;
            }
            first = rule.declared.compareTo(first) < 0 ? rule.declared : first;
        }
        return first;
    }

    /** Whether this limit of Laravel's compares values, and not lengths, among these rules of its field. */
    public boolean isNumericAmong(List<RuleDefinition> rules) {
        return rules.stream()
                .anyMatch(rule -> rule.declared == Measure.VALUE
                        || (rule.is(Trait.COMPARES) && rule.written.offset() <= written.offset()));
    }
}
