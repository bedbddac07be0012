package io.luminova.validation.rule.parse;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One rule of a rule string, as it is written.
 *
 * @param name in lower case
 * @param offset where it starts in the rule string
 * @param colon whether its arguments follow a colon
 */
public record ParsedRule(String name, List<RuleArgument> arguments, int offset, boolean colon) {
    /** The rule of this name alone. */
    public static ParsedRule bare(String name) {
        return new ParsedRule(name, List.of(), 0, false);
    }

    public ParsedRule with(List<RuleArgument> others) {
        return new ParsedRule(name, others, offset, colon);
    }

    /** With all the arguments in one array, unless the first is one. */
    public ParsedRule withArray() {
        return arguments.isEmpty() || arguments.get(0).isArray()
                ? this
                : with(List.of(
                        new RuleArgument(RuleArgument.values(arguments), RuleArgument.show(arguments), arguments)));
    }

    /** The value of the first argument, or null if there is none. */
    public @Nullable Object first() {
        return arguments.isEmpty() ? null : arguments.get(0).value();
    }

    /** The text of an argument, or empty text if there is none. */
    public String word(int index) {
        return index < arguments.size() ? arguments.get(index).text().strip() : "";
    }

    /** The texts of all arguments, and of the items of an array. */
    public List<String> words() {
        return arguments.stream()
                .flatMap(argument -> argument.isArray() ? argument.items().stream() : Stream.of(argument))
                .map(RuleArgument::text)
                .toList();
    }

    public InvalidRuleException invalid(String problem) {
        return new InvalidRuleException(name, offset, problem);
    }
}
