package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.Judged;
import io.luminova.validation.rule.Keyword;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.Trait;
import io.luminova.validation.rule.ValueKind;
import io.luminova.validation.rule.parse.RegexArguments;
import io.luminova.validation.rule.value.Ascii;
import io.luminova.validation.rule.value.Values;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rules about the characters of a text. */
final class TextRules {
    private static final int USERNAME_MIN = 3;
    private static final int USERNAME_MAX = 64;

    private TextRules() {}

    static @Nullable RuleDefinition luminova(RuleDefinition rule) {
        return switch (rule.name()) {
            case "string" ->
                text(rule, (value, run) -> Values.text(value) != null, null)
                        .with(Trait.ANY_TEXT, Trait.IGNORES_ARGUMENTS)
                        .judges(Judged.SPELLING);
            case "alphabet" -> text(rule, only(Ascii.LETTER), "^[a-zA-Z]+$");
            case "alphanumeric" -> text(rule, only(Ascii.ALPHANUMERIC), "^[a-zA-Z0-9]+$");
            case "hexadecimal" -> text(rule, only(Ascii.HEX), "^[0-9a-fA-F]+$");
            case "digit" -> text(rule, only(Ascii.DIGIT), "^[0-9]+$");
            case "luhn" -> text(rule, Check.ofText(TextRules::hasCheckDigit), "^[0-9]{2,}$");
            case "username" ->
                rule.takes(0, 2, TextRules::username)
                        .declares(ValueKind.TEXT)
                        .shows(
                                Keyword.PATTERN,
                                rule.written().word(0).equalsIgnoreCase("false")
                                        ? "^[a-z0-9._-]{3,64}$"
                                        : "^[a-zA-Z0-9._-]{3,64}$");
            case "phone" ->
                rule.takes(0, 2, TextRules::phone).declares(ValueKind.TEXT).shows(Keyword.PATTERN, "^\\+?[0-9 .()-]+$");
            case "is_list" -> rule.takes(0, 1, TextRules::list).expects(ValueKind.TEXT);
            case "match" -> expression(rule, true).declares(ValueKind.TEXT);
            default -> null;
        };
    }

    static @Nullable RuleDefinition laravel(RuleDefinition rule) {
        return switch (rule.name()) {
            case "alpha" -> letters(rule, ValueKind.TEXT, "\\pL\\pM", "a-zA-Z", "\\x00-@\\[-`");
            case "alpha_num" -> letters(rule, ValueKind.CHARACTERS, "\\pL\\pM\\pN", "a-zA-Z0-9", "\\x00-/:-@\\[-`");
            case "alpha_dash" ->
                letters(rule, ValueKind.CHARACTERS, "\\pL\\pM\\pN_-", "a-zA-Z0-9_-", "\\x00-,./:-@\\[-^`");
            case "ascii" ->
                text(rule, Check.ofTextOrNumber(text -> text.chars().allMatch(c -> c < 128)), "^[\\x00-\\x7F]*$")
                        .declares(ValueKind.CHARACTERS);
            case "lowercase" ->
                text(rule, Check.ofText(text -> text.equals(text.toLowerCase(Locale.ROOT))), "^[^A-Z]*$");
            case "uppercase" ->
                text(rule, Check.ofText(text -> text.equals(text.toUpperCase(Locale.ROOT))), "^[^a-z]*$");
            case "starts_with" -> affix(rule, String::startsWith, true, "^(?:%s)");
            case "ends_with" -> affix(rule, String::endsWith, true, "(?:%s)$");
            case "doesnt_start_with" -> affix(rule, String::startsWith, false, "^(?!%s)");
            case "doesnt_end_with" -> affix(rule, String::endsWith, false, null);
            case "match" -> expression(rule, true).declares(ValueKind.CHARACTERS);
            case "not_regex" -> expression(rule, false).expects(ValueKind.CHARACTERS);
            default -> null;
        };
    }

    private static RuleDefinition text(RuleDefinition rule, Check check, @Nullable String pattern) {
        return rule.checks(check).declares(ValueKind.TEXT).shows(Keyword.PATTERN, pattern);
    }

    private static Check only(int classes) {
        return (value, run) -> {
            String text = Values.text(value);
            return text != null && Ascii.only(text, classes);
        };
    }

    private static RuleDefinition expression(RuleDefinition rule, boolean wanted) {
        String java = rule.written().arguments().isEmpty() ? null : RegexArguments.inJava(rule.written());
        return rule.with(Trait.TAKES_EXPRESSION)
                .shows(Keyword.EXPRESSION, wanted ? java : null)
                .takes(1, 1, call -> {
                    Predicate<String> test = RegexArguments.compile(call.rule(), wanted);
                    return rule.isLaravel() ? Check.ofTextOrNumber(test) : Check.ofText(test);
                });
    }

    /** JavaScript cannot name the letters of all scripts without the flag u, so it rules out the rest of ASCII. */
    private static RuleDefinition letters(
            RuleDefinition rule, ValueKind kind, String unicode, String ascii, String rest) {
        boolean anyScript = rule.written().arguments().isEmpty();
        String pattern = anyScript ? "^[^" + rest + "{-\\x7F]+$" : "^[" + ascii + "]+$";
        return rule.declares(kind).shows(Keyword.PATTERN, pattern).takes(0, 1, call -> {
            String letters = call.options("ascii").isEmpty() ? unicode : ascii;
            Predicate<String> test = Pattern.compile("[" + letters + "]++").asMatchPredicate();
            return kind == ValueKind.TEXT ? Check.ofText(test) : Check.ofTextOrNumber(test);
        });
    }

    private static RuleDefinition affix(
            RuleDefinition rule, BiPredicate<String, String> has, boolean wanted, @Nullable String pattern) {
        List<String> affixes = rule.written().words().stream()
                .filter(affix -> !affix.isEmpty())
                .toList();
        if (pattern != null && !affixes.isEmpty()) {
            Stream<String> quoted =
                    affixes.stream().map(affix -> affix.replaceAll("[\\^$\\\\.*+?()\\[\\]{}|/]", "\\\\$0"));
            rule.shows(Keyword.PATTERN, pattern.formatted(quoted.collect(Collectors.joining("|"))));
        }
        return rule.expects(ValueKind.CHARACTERS).takes(1, RuleDefinition.ANY, call -> {
            call.rest(0);
            return Check.ofTextOrNumber(text -> affixes.stream().anyMatch(affix -> has.test(text, affix)) == wanted);
        });
    }

    private static boolean hasCheckDigit(String text) {
        if (text.length() < 2 || !Ascii.only(text, Ascii.DIGIT)) {
            return false;
        }
        int sum = 0;
        for (int i = 0; i < text.length(); i++) {
            int digit = text.charAt(text.length() - 1 - i) - '0';
            sum = (sum + (i % 2 == 0 ? digit : digit * 2 % 10 + digit / 5)) % 10;
        }
        return sum == 0;
    }

    private static Check username(RuleCall call) {
        int letters = call.flag(0, true) ? Ascii.LETTER : Ascii.LOWER;
        call.variant(letters == Ascii.LOWER ? "lowercase" : "");
        Set<String> reserved = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        reserved.addAll(call.has(1) ? call.texts(1) : List.of());
        return Check.ofText(text -> isUsername(text, letters) && !reserved.contains(text));
    }

    private static boolean isUsername(String text, int letters) {
        if (text.length() < USERNAME_MIN || text.length() > USERNAME_MAX || Ascii.only(text, Ascii.DIGIT)) {
            return false;
        }
        boolean afterSeparator = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean inside = i > 0 && i < text.length() - 1;
            boolean separator = c == '_' || (inside && (c == '.' || c == '-'));
            if (separator ? afterSeparator : !Ascii.is(c, letters | Ascii.DIGIT)) {
                return false;
            }
            afterSeparator = separator;
        }
        return true;
    }

    private static Check phone(RuleCall call) {
        int min = call.count(0, 10);
        int max = call.count(1, 15);
        if (min > max) {
            throw call.invalid("It asks for at least " + min + " digits and at most " + max + ".");
        }
        return Check.ofText(text -> {
            int digits = phoneDigits(text);
            return digits > 0 && digits >= min && digits <= max;
        });
    }

    /** The number of digits, or -1 if the text is no phone number. */
    private static int phoneDigits(String text) {
        int digits = 0;
        boolean bracketed = false;
        for (int i = text.startsWith("+") ? 1 : 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Ascii.is(c, Ascii.DIGIT)) {
                digits++;
            } else if (c == (bracketed ? ')' : '(')) {
                bracketed = !bracketed;
            } else if (c != ' ' && c != '.' && c != '-') {
                return -1;
            }
        }
        return bracketed ? -1 : digits;
    }

    private static Check list(RuleCall call) {
        int min = call.count(0, 1);
        return Check.ofText(text -> {
            int items = 1;
            boolean filled = false;
            for (int i = 0; i < text.length(); i++) {
                char c = text.charAt(i);
                if (c != ',') {
                    filled |= !Values.isSpace(c);
                } else if (filled) {
                    items++;
                    filled = false;
                } else {
                    return false;
                }
            }
            return filled && items >= min;
        });
    }
}
