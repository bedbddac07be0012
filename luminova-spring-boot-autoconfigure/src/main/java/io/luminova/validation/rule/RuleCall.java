package io.luminova.validation.rule;

import io.luminova.validation.rule.parse.InvalidRuleException;
import io.luminova.validation.rule.parse.ParsedRule;
import io.luminova.validation.rule.parse.RuleArgument;
import io.luminova.validation.rule.value.Decimal;
import io.luminova.validation.rule.value.Measure;
import io.luminova.validation.rule.value.NumberRange;
import io.luminova.validation.rule.value.Values;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One use of a rule while it is compiled. Hands the rule its arguments, and refuses those of the wrong kind. */
public final class RuleCall {
    private final RuleDefinition definition;
    private final ParsedRule rule;
    private final String field;
    private final List<RuleDefinition> siblings;
    private final Extensions extensions;
    private final FieldReferenceResolver references;
    private final List<String> shown = new ArrayList<>();
    private final Map<Integer, List<FieldReference>> otherFields = new HashMap<>();
    private String variant = "";

    private @Nullable String message;

    /** The siblings are all the rules of the field, this one included. */
    public RuleCall(
            RuleDefinition definition,
            String field,
            List<RuleDefinition> siblings,
            Extensions extensions,
            FieldReferenceResolver references) {
        this.definition = definition;
        this.rule = definition.written();
        this.field = field;
        this.siblings = siblings;
        this.extensions = extensions;
        this.references = references;
        rule.arguments().forEach(argument -> shown.add(argument.shown()));
    }

    public CompiledRule compile(int position, @Nullable String override) {
        Check check = definition.compile(this);
        String key = variant.isEmpty() ? definition.name() : definition.name() + "." + variant;
        return new CompiledRule(
                definition, position, check, key, List.copyOf(shown), Map.copyOf(otherFields), message, override);
    }

    public InvalidRuleException invalid(String problem) {
        return rule.invalid(problem);
    }

    public ParsedRule rule() {
        return rule;
    }

    public Extensions extensions() {
        return extensions;
    }

    /** The name of the field, which is empty for a lone value. */
    public String field() {
        return field;
    }

    public List<RuleDefinition> siblings() {
        return siblings;
    }

    /** Whether one of the field's rules declares this measure. */
    public boolean beside(Measure measure) {
        return siblings.stream().anyMatch(sibling -> sibling.declared() == measure);
    }

    /** How a field with these rules reads dates: by the first format that they name. Null if none reads dates. */
    public @Nullable DateCheck datesOf(List<RuleDefinition> rules) {
        return rules.stream()
                .filter(other -> other.is(Trait.READS_DATE))
                .map(other -> (DateCheck) other.compile(new RuleCall(other, field, rules, extensions, references)))
                .max(Comparator.comparing(DateCheck::formatted))
                .orElse(null);
    }

    /** The arguments from an index on, as they are written. */
    public List<String> words(int index) {
        return rest(index).stream().map(RuleArgument::text).toList();
    }

    /** The arguments in lower case, each of which must be one of the options. */
    public Set<String> options(String... options) {
        return IntStream.range(0, arguments().size())
                .mapToObj(index -> choice(index, "", options))
                .collect(Collectors.toSet());
    }

    public void variant(String variant) {
        this.variant = variant;
    }

    public void message(String message) {
        this.message = message;
    }

    public List<RuleArgument> arguments() {
        return rule.arguments();
    }

    public RuleArgument argument(int index) {
        return rule.arguments().get(index);
    }

    /** Whether an optional argument is there. A null stands for its default. */
    public boolean has(int index) {
        return index < rule.arguments().size() && argument(index).value() != null;
    }

    public String text(int index) {
        if (!argument(index).isScalar() || argument(index).text().isEmpty()) {
            throw wrong(index, "text");
        }
        return argument(index).text();
    }

    /** A numeric argument, as text. */
    public String number(int index) {
        String number = argument(index).text().strip();
        if (!Decimal.isNumeric(number)) {
            throw wrong(index, "a number");
        }
        return number;
    }

    /** The limits that the first two arguments give. */
    public NumberRange range() {
        NumberRange range = new NumberRange(number(0), number(1));
        if (range.isEmpty()) {
            throw invalid("The lower limit is above the upper one.");
        }
        return range;
    }

    public int count(int index) {
        int count = Values.index(argument(index).text().strip());
        if (count < 0) {
            throw wrong(index, "a whole number from 0 to 999999999");
        }
        return count;
    }

    public int count(int index, int fallback) {
        if (has(index)) {
            return count(index);
        }
        show(index, String.valueOf(fallback));
        return fallback;
    }

    public boolean flag(int index, boolean fallback) {
        return Boolean.parseBoolean(choice(index, String.valueOf(fallback), "true", "false"));
    }

    public String choice(int index, String fallback, String... options) {
        if (!has(index)) {
            return fallback;
        }
        String chosen = argument(index).text().strip().toLowerCase(Locale.ROOT);
        if (!List.of(options).contains(chosen)) {
            throw wrong(index, "one of " + String.join(", ", options));
        }
        return chosen;
    }

    public List<RuleArgument> array(int index) {
        if (!argument(index).isArray()) {
            throw wrong(index, "an array, such as [a, b]");
        }
        return argument(index).items();
    }

    public List<String> texts(int index) {
        List<RuleArgument> items = array(index);
        if (!items.stream().allMatch(RuleArgument::isScalar)) {
            throw wrong(index, "an array of names");
        }
        return items.stream().map(RuleArgument::text).toList();
    }

    /** The arguments from an index on, whether they are listed or given as one array. A message shows them as one. */
    public List<RuleArgument> rest(int index) {
        boolean oneArray = arguments().size() == index + 1 && argument(index).isArray();
        List<RuleArgument> rest =
                oneArray ? array(index) : arguments().subList(index, arguments().size());
        if (rest.isEmpty()) {
            throw wrong(index, "an array with something in it");
        }
        show(index, RuleArgument.show(rest));
        return rest;
    }

    /** The field that an argument names. */
    public FieldReference reference(int index) {
        FieldReference other = reference(argument(index));
        otherFields.put(index, List.of(other));
        return other;
    }

    /** The fields that all the arguments name. */
    public List<FieldReference> references() {
        List<FieldReference> others = rest(0).stream().map(this::reference).toList();
        showAsFields(others);
        return others;
    }

    /** Makes the message show the translated names of these fields in place of the first argument. */
    public void showAsFields(List<FieldReference> others) {
        otherFields.put(0, others);
    }

    private FieldReference reference(RuleArgument other) {
        if (!other.isScalar()) {
            throw invalid("Expected the name of a field, but found " + other.text() + ".");
        }
        return reference(rule.colon() ? other.text().strip() : other.text(), rule.colon());
    }

    public FieldReference reference(String name, boolean fromRoot) {
        try {
            return references.to(name, fromRoot);
        } catch (IllegalArgumentException e) {
            throw invalid(String.valueOf(e.getMessage()));
        }
    }

    private void show(int index, String text) {
        while (shown.size() <= index) {
            shown.add("");
        }
        shown.set(index, text);
    }

    private InvalidRuleException wrong(int index, String expected) {
        return invalid("Argument " + (index + 1) + " must be " + expected + ", but is '"
                + argument(index).text() + "'.");
    }
}
