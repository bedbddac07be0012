package io.luminova.validation.rule.builtin;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.parse.RegexArguments;
import io.luminova.validation.rule.value.Ascii;
import io.luminova.validation.rule.value.Values;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Rules about the characters of a text. */
final class TextRules {
    private static final int USERNAME_MIN = 3;
    private static final int USERNAME_MAX = 64;

    private TextRules() {}

    static List<RuleDefinition> all() {
        return List.of(
                RuleDefinition.of("string", (value, run) -> Values.text(value) != null),
                RuleDefinition.of("alphabet", only(Ascii.LETTER)),
                RuleDefinition.of("alphanumeric", only(Ascii.ALPHANUMERIC)),
                RuleDefinition.of("hexadecimal", only(Ascii.HEX)),
                RuleDefinition.of("digit", only(Ascii.DIGIT)),
                RuleDefinition.of("luhn", Check.ofText(TextRules::hasCheckDigit)),
                new RuleDefinition("username", 0, 2, TextRules::username),
                new RuleDefinition("phone", 0, 2, TextRules::phone),
                new RuleDefinition("is_list", 0, 1, TextRules::list),
                new RuleDefinition("match", 1, 1, call -> Check.ofText(RegexArguments.compile(call.rule(), true))));
    }

    private static Check only(int classes) {
        return (value, run) -> {
            String text = Values.text(value);
            return text != null && Ascii.only(text, classes);
        };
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
