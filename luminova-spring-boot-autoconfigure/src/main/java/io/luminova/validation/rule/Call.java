package io.luminova.validation.rule;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One use of a rule while it is compiled. Hands the rule its arguments, and refuses those of the wrong kind. */
final class Call {
    private final ParsedRule rule;
    private final Measure measure;
    private final Extensions extensions;
    private final Function<String, Reference> references;
    private final List<String> shown = new ArrayList<>();
    private final Map<Integer, List<Reference>> otherFields = new HashMap<>();
    private String variant = "";
    private boolean measures;
    private @Nullable String message;

    Call(ParsedRule rule, Measure measure, Extensions extensions, Function<String, Reference> references) {
        this.rule = rule;
        this.measure = measure;
        this.extensions = extensions;
        this.references = references;
        rule.arguments().forEach(argument -> shown.add(argument.shown()));
    }

    Rule compiled(Check check, int position, @Nullable String override) {
        return new Rule(
                rule.name(),
                rule.canonicalName(),
                position,
                check,
                variant,
                measures ? measure : null,
                List.copyOf(shown),
                Map.copyOf(otherFields),
                message,
                override);
    }

    InvalidRuleException invalid(String problem) {
        return rule.invalid(problem);
    }

    ParsedRule rule() {
        return rule;
    }

    Extensions extensions() {
        return extensions;
    }

    /** What the field's rules say is measured. The default message then depends on it too. */
    Measure measure() {
        measures = true;
        return measure;
    }

    void variant(String variant) {
        this.variant = variant;
    }

    void message(String message) {
        this.message = message;
    }

    List<Argument> arguments() {
        return rule.arguments();
    }

    Argument argument(int index) {
        return rule.arguments().get(index);
    }

    /** Whether an optional argument is there. A null stands for its default. */
    boolean has(int index) {
        return index < rule.arguments().size() && argument(index).value() != null;
    }

    String text(int index) {
        if (!argument(index).isScalar() || argument(index).text().isEmpty()) {
            throw wrong(index, "text");
        }
        return argument(index).text();
    }

    /** A numeric argument, as text. */
    String number(int index) {
        if (!Decimal.isNumeric(argument(index).text())) {
            throw wrong(index, "a number");
        }
        return argument(index).text();
    }

    int count(int index) {
        int count = Values.index(argument(index).text());
        if (count < 0) {
            throw wrong(index, "a whole number from 0 to 999999999");
        }
        return count;
    }

    int count(int index, int fallback) {
        if (has(index)) {
            return count(index);
        }
        show(index, String.valueOf(fallback));
        return fallback;
    }

    boolean flag(int index, boolean fallback) {
        return Boolean.parseBoolean(choice(index, String.valueOf(fallback), "true", "false"));
    }

    String choice(int index, String fallback, String... options) {
        if (!has(index)) {
            return fallback;
        }
        String chosen = argument(index).text().toLowerCase(Locale.ROOT);
        if (!List.of(options).contains(chosen)) {
            throw wrong(index, "one of " + String.join(", ", options));
        }
        return chosen;
    }

    List<Argument> array(int index) {
        if (!argument(index).isArray()) {
            throw wrong(index, "an array, such as [a, b]");
        }
        return argument(index).items();
    }

    List<String> texts(int index) {
        List<Argument> items = array(index);
        if (!items.stream().allMatch(Argument::isScalar)) {
            throw wrong(index, "an array of names");
        }
        return items.stream().map(Argument::text).toList();
    }

    /** The arguments from an index on, whether they are listed or given as one array. A message shows them as one. */
    List<Argument> rest(int index) {
        boolean oneArray = arguments().size() == index + 1 && argument(index).isArray();
        List<Argument> rest =
                oneArray ? array(index) : arguments().subList(index, arguments().size());
        if (rest.isEmpty()) {
            throw wrong(index, "an array with something in it");
        }
        show(index, Argument.show(rest));
        return rest;
    }

    /** The field that an argument names. */
    Reference reference(int index) {
        Reference other = reference(argument(index));
        otherFields.put(index, List.of(other));
        return other;
    }

    /** The fields that all the arguments name. */
    List<Reference> references() {
        List<Reference> others = rest(0).stream().map(this::reference).toList();
        otherFields.put(0, others);
        return others;
    }

    private Reference reference(Argument field) {
        if (!field.isScalar()) {
            throw invalid("Expected the name of a field, but found " + field.text() + ".");
        }
        try {
            return references.apply(field.text());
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
