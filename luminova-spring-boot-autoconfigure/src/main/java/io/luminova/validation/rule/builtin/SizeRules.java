package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.CheckContext;
import io.luminova.validation.rule.Extensions;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.parse.Dialect;
import io.luminova.validation.rule.parse.ParsedRule;
import io.luminova.validation.rule.value.FileValue;
import io.luminova.validation.rule.value.Measure;
import io.luminova.validation.rule.value.NumberRange;
import io.luminova.validation.rule.value.Values;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Rules that hold a value, a length or a count within limits. */
public final class SizeRules {
    /** The rules whose meaning depends on the field's other rules. */
    public static final Set<String> MEASURING = Set.of("min", "max", "fixed", "between");

    static final Set<String> NUMBERS = Set.of("numeric", "integer", "float", "decimal");
    private static final Set<String> TEXTS = Set.of(
            "alphabet",
            "alphanumeric",
            "hexadecimal",
            "digit",
            "luhn",
            "email",
            "url",
            "phone",
            "username",
            "match",
            "alpha",
            "alpha_num",
            "alpha_dash",
            "ascii",
            "lowercase",
            "uppercase");
    private static final Set<String> FILES = Set.of("file", "image", "mimes", "mimetypes", "extensions", "dimensions");

    private static final Pattern OF_ONE_KIND = Pattern.compile("(min|max|)(size|length)");

    private SizeRules() {}

    static List<RuleDefinition> all() {
        return List.of(
                new RuleDefinition("min", 1, 1, call -> declared(call, new NumberRange(call.number(0), null))),
                new RuleDefinition("max", 1, 1, call -> declared(call, new NumberRange(null, call.number(0)))),
                new RuleDefinition(
                        "fixed", 1, 1, call -> declared(call, new NumberRange(call.number(0), call.number(0)))),
                new RuleDefinition("between", 2, 2, call -> declared(call, call.range())),
                new RuleDefinition("minlimit", 1, 1, call -> within(Measure.VALUE, call.number(0), null)),
                new RuleDefinition("maxlimit", 1, 1, call -> within(Measure.VALUE, null, call.number(0))),
                new RuleDefinition("limit", 1, 1, call -> within(Measure.VALUE, call.number(0), call.number(0))),
                new RuleDefinition("minlength", 1, 1, call -> within(Measure.LENGTH, count(call), null)),
                new RuleDefinition("maxlength", 1, 1, call -> within(Measure.LENGTH, null, count(call))),
                new RuleDefinition("length", 1, 1, call -> within(Measure.LENGTH, count(call), count(call))),
                new RuleDefinition("minsize", 1, 1, call -> within(Measure.COUNT, count(call), null)),
                new RuleDefinition("maxsize", 1, 1, call -> within(Measure.COUNT, null, count(call))),
                new RuleDefinition("size", 1, 1, call -> within(Measure.COUNT, count(call), count(call))));
    }

    /** What the rules declare. {@code string} outranks all, so that {@code string|numeric} suits a postcode. */
    public static Measure declaredBy(List<ParsedRule> parsed) {
        Set<String> rules = parsed.stream()
                .filter(rule -> rule.dialect() != Dialect.APPLICATION)
                .map(ParsedRule::canonicalName)
                .collect(Collectors.toSet());
        if (rules.contains("string")) {
            return Measure.LENGTH;
        }
        if (!Collections.disjoint(rules, NUMBERS)) {
            return Measure.VALUE;
        }
        if (!Collections.disjoint(rules, TEXTS)) {
            return Measure.LENGTH;
        }
        if (!Collections.disjoint(rules, FILES)) {
            return Measure.KILOBYTES;
        }
        return rules.contains("array") || rules.contains("list") ? Measure.COUNT : Measure.OPEN;
    }

    /**
     * Rewrites a rule such as {@code minsize} on text, or {@code minlength} on a list, to the rule for the field's
     * measure. Taken literally, it could never pass.
     */
    static ParsedRule inMeasure(ParsedRule rule, Measure measure) {
        Matcher name = OF_ONE_KIND.matcher(rule.canonicalName());
        if (rule.dialect() != Dialect.LUMINOVA || !name.matches()) {
            return rule;
        }
        String bound = name.group(1);
        return rule.meaning(
                switch (measure) {
                    case LENGTH -> bound + "length";
                    case COUNT -> bound + "size";
                    case VALUE -> name.group(2).equals("size") ? bound + "limit" : name.group();
                    case KILOBYTES -> bound.isEmpty() ? "fixed" : bound;
                    case OPEN -> name.group();
                },
                Dialect.LUMINOVA);
    }

    private static String count(RuleCall call) {
        return String.valueOf(call.count(0));
    }

    private static Check declared(RuleCall call, NumberRange range) {
        Measure measure = SizeRules.declaredBy(call.siblings());
        Extensions extensions = call.extensions();
        return new Check() {
            @Override
            public boolean test(Object value, CheckContext run) {
                Measure settled = measure.settle(value, run.source());
                if (settled != Measure.KILOBYTES) {
                    return isWithin(range, settled, value);
                }
                FileValue file = extensions.file(value);
                return file != null && range.contains(UploadRules.kilobytes(file));
            }

            @Override
            public Measure measureOf(@Nullable Object value, CheckContext run) {
                return measure.settle(value, run.source());
            }
        };
    }

    private static Check within(Measure measure, @Nullable String min, @Nullable String max) {
        NumberRange range = new NumberRange(min, max);
        return (value, run) -> isWithin(range, measure, value);
    }

    private static boolean isWithin(NumberRange range, Measure measure, Object value) {
        if (measure == Measure.LENGTH) {
            String text = Values.text(value);
            return text != null && range.contains(text.codePointCount(0, text.length()));
        }
        if (measure == Measure.COUNT) {
            int count = Values.count(value);
            return count >= 0 && range.contains(count);
        }
        return range.containsNumber(value);
    }
}
