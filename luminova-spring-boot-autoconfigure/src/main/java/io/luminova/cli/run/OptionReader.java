package io.luminova.cli.run;

import io.luminova.cli.UsageException;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Collects the declared options of a command line, as {@link CommandParser} meets them. What follows an equals sign is
 * a value, whatever it looks like.
 */
final class OptionReader {
    private static final Pattern LONG_OPTION = Pattern.compile("--\\p{L}[\\p{L}\\p{N}._-]*");

    private final CommandForm form;
    private final Map<String, List<String>> given = new HashMap<>();

    OptionReader(CommandForm form) {
        this.form = form;
    }

    /** Whether the word is a declared option, or starts with a short one as {@code -vf} and {@code -fa.txt} do. */
    boolean knows(String word) {
        return form.option(CommandWords.name(word)).isPresent()
                || form.negated(CommandWords.name(word)).isPresent()
                || (CommandWords.isOption(word)
                        && form.option(word.substring(0, 2)).isPresent());
    }

    /** Takes a word that it {@link #knows}, and the next one if that is its value. */
    void take(String word, Deque<String> rest) {
        Optional<DeclaredOption> negated = form.negated(CommandWords.name(word));
        if (negated.isPresent()) {
            if (CommandWords.value(word) != null) {
                throw new UsageException(CommandWords.name(word) + " takes no value.");
            }
            add(negated.get(), "false");
            return;
        }
        String left = word;
        Optional<DeclaredOption> whole = form.option(CommandWords.name(left));
        while (whole.isEmpty()) {
            DeclaredOption first = form.option(left.substring(0, 2))
                    .orElseThrow(() -> new UsageException(
                            "Unknown option " + UsageMessages.quoted(CommandWords.name(word)) + "."));
            if (!first.isFlag()) {
                add(first, left.substring(2));
                return;
            }
            add(first, "true");
            left = "-" + left.substring(2);
            whole = form.option(CommandWords.name(left));
        }
        DeclaredOption option = whole.get();
        String text = CommandWords.value(left);
        add(option, option.isFlag() ? truth(option, text) : text != null ? text : next(option, rest));
    }

    /** The texts by each name of their option. */
    Map<String, List<String>> finish() {
        List<String> missing = form.options().stream()
                .filter(option -> option.spec().required() && !given.containsKey(option.longestName()))
                .map(option -> "'" + option.longestName() + "=" + option.spec().paramLabel() + "'")
                .toList();
        if (!missing.isEmpty()) {
            throw new UsageException(
                    "Missing required option" + (missing.size() > 1 ? "s: " : ": ") + String.join(", ", missing) + ".");
        }
        return given;
    }

    /** An empty text is what an unset shell variable leaves, and must not switch a safeguard off. */
    private static String truth(DeclaredOption flag, @Nullable String text) {
        if (text != null && !text.matches("(?i)true|false")) {
            throw new UsageException(UsageMessages.badValue(flag.longestName(), text, "true, false or no value"));
        }
        return text == null ? "true" : text.toLowerCase(Locale.ROOT);
    }

    private String next(DeclaredOption option, Deque<String> rest) {
        String next = rest.poll();
        String missing = "Missing required parameter for option " + described(option) + ".";
        if (next == null || next.equals(CommandWords.END_OF_OPTIONS)) {
            throw new UsageException(missing);
        } else if (knows(next) || LONG_OPTION.matcher(CommandWords.name(next)).matches()) {
            throw new UsageException(missing + " If " + UsageMessages.quoted(next) + " is its value, write "
                    + UsageMessages.quoted(option.longestName() + "=" + next) + ".");
        }
        TypoChecks.refuseNameAfter(option.longestName(), next, List.of(form));
        return next;
    }

    private void add(DeclaredOption option, String text) {
        if (given.containsKey(option.longestName()) && !option.isRepeatable()) {
            throw new UsageException("Option " + described(option) + " should be specified only once.");
        }
        if (text.isEmpty() && option.annotation().required()) {
            throw new UsageException("Option " + described(option) + " is required, and cannot be empty.");
        }
        List<String> texts = given.getOrDefault(option.longestName(), new ArrayList<>());
        texts.add(text);
        option.names().forEach(name -> given.put(name, texts));
    }

    private static String described(DeclaredOption option) {
        return "'" + option.longestName() + "'"
                + (option.isFlag() ? "" : " (" + option.spec().paramLabel() + ")");
    }
}
