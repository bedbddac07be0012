package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.parse.RegexArguments;
import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Laravel's rules about the characters of a text. */
final class LaravelTextRules {
    private LaravelTextRules() {}

    static List<RuleDefinition> all() {
        return List.of(
                new RuleDefinition("alpha", 0, 1, call -> Check.ofText(only(call, "\\pL\\pM", "a-zA-Z"))),
                new RuleDefinition(
                        "alpha_num", 0, 1, call -> Check.ofTextOrNumber(only(call, "\\pL\\pM\\pN", "a-zA-Z0-9"))),
                new RuleDefinition(
                        "alpha_dash", 0, 1, call -> Check.ofTextOrNumber(only(call, "\\pL\\pM\\pN_-", "\\w-"))),
                RuleDefinition.of(
                        "ascii", Check.ofTextOrNumber(text -> text.chars().allMatch(c -> c < 128))),
                RuleDefinition.of("lowercase", Check.ofText(text -> text.equals(text.toLowerCase(Locale.ROOT)))),
                RuleDefinition.of("uppercase", Check.ofText(text -> text.equals(text.toUpperCase(Locale.ROOT)))),
                affix("starts_with", String::startsWith, true),
                affix("ends_with", String::endsWith, true),
                affix("doesnt_start_with", String::startsWith, false),
                affix("doesnt_end_with", String::endsWith, false),
                new RuleDefinition("match", 1, 1, call -> Check.ofTextOrNumber(RegexArguments.compile(call.rule(), true))),
                new RuleDefinition(
                        "not_regex", 1, 1, call -> Check.ofTextOrNumber(RegexArguments.compile(call.rule(), false))));
    }

    private static Predicate<String> only(RuleCall call, String unicode, String ascii) {
        return Pattern.compile("[" + (call.options("ascii").isEmpty() ? unicode : ascii) + "]++")
                .asMatchPredicate();
    }

    private static RuleDefinition affix(String name, BiPredicate<String, String> has, boolean wanted) {
        return new RuleDefinition(name, 1, RuleDefinition.ANY, call -> {
            List<String> affixes =
                    call.words(0).stream().filter(affix -> !affix.isEmpty()).toList();
            return Check.ofTextOrNumber(text -> affixes.stream().anyMatch(affix -> has.test(text, affix)) == wanted);
        });
    }
}
