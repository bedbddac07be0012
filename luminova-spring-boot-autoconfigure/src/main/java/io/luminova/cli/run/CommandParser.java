package io.luminova.cli.run;

import static java.util.Objects.requireNonNull;

import io.luminova.cli.UsageException;
import io.luminova.cli.terminal.GivenOptions;
import io.luminova.routing.pattern.CommandValue;
import io.luminova.text.BoundedRegex;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

/**
 * Matches the words of a command line to one of the command's patterns, or says what is wrong with them.
 * {@link CommandRunner} calls it before any guard runs. It leaves declared options to an {@link OptionReader}.
 */
final class CommandParser {
    private final CommandForm form;
    private final List<CommandForm> forms;
    private final boolean undeclaredTakeValues;
    private final Deque<String> rest;
    private final Set<String> missingWords;
    private final MultiValueMap<Integer, String> values = new LinkedMultiValueMap<>();
    private final OptionReader declared;
    private final Map<String, String> undeclared = new LinkedHashMap<>();
    private final List<String> properties = new ArrayList<>();

    /** The latest word that has given the list an item by a name that the pattern does not show. */
    private @Nullable String namedItem;

    private boolean hasPlainItem;

    /** How far it has come, for choosing the most telling of the forms' complaints. */
    private int understood;

    private CommandParser(CommandForm form, List<CommandForm> forms, List<String> words, boolean undeclaredTakeValues) {
        this.form = form;
        this.forms = forms;
        this.undeclaredTakeValues = undeclaredTakeValues;
        this.declared = new OptionReader(form);
        this.rest = new ArrayDeque<>(words);
        this.missingWords = new LinkedHashSet<>(form.pattern().words());
    }

    /**
     * The first form that the words fit.
     *
     * @param words the command's own word, and all that follow
     * @throws UsageException if they fit none
     */
    static ParsedCommand read(List<CommandForm> forms, List<String> words) {
        UsageException complaint = null;
        int furthest = -1;
        // Nothing says whether an undeclared option is a flag. It takes the next word, unless the pattern needs that.
        for (boolean undeclaredTakeValues : new boolean[] {true, false}) {
            for (CommandForm form : forms) {
                CommandParser reader = new CommandParser(form, forms, words, undeclaredTakeValues);
                try {
                    return reader.read();
                } catch (UsageException e) {
                    if (reader.understood > furthest) {
                        furthest = reader.understood;
                        complaint = e;
                    }
                }
            }
        }
        throw requireNonNull(complaint);
    }

    private ParsedCommand read() {
        String first = rest.remove();
        if (first.contains("=") && !named(first)) {
            undeclared(CommandWords.name(first), CommandWords.value(first), first);
        }
        boolean literal = false;
        while (!rest.isEmpty()) {
            understood += 2;
            String word = rest.remove();
            if (literal) {
                positional(word);
            } else if (word.equals(CommandWords.END_OF_OPTIONS)) {
                literal = true;
            } else if (CommandWords.isOption(word)) {
                option(word);
            } else if (!missingWords.remove(word) && !named(word) && !pair(word)) {
                TypoChecks.refuseMisspelt(word, forms);
                if (nextPosition() >= 0) {
                    TypoChecks.refuseNameAsValue(word, forms);
                }
                positional(word);
            } else if (word.contains("=")
                    && form.listIndex() >= 0
                    && form.indexOf(CommandWords.name(word)) == form.listIndex()
                    && form.pattern().values().get(form.listIndex()).name().isEmpty()) {
                namedItem = word;
            }
        }
        if (namedItem != null && hasPlainItem) {
            throw new UsageException(UsageMessages.quoted(namedItem)
                    + " may be an item, or name one. Put \"--\" before the items to have them taken as they are.");
        }
        understood += 2;
        requireAll();
        understood += 2;
        return new ParsedCommand(form, values, declared.finish(), undeclared, properties);
    }

    /** Takes {@code limit=10}, for a value or a declared option. */
    private boolean named(String word) {
        String name = CommandWords.name(word);
        String text = CommandWords.value(word);
        if (text != null && form.indexOf(name) >= 0) {
            take(form.indexOf(name), text);
        } else if (text != null && form.option("--" + name).isPresent()) {
            declared.take("--" + word, rest);
        } else {
            return false;
        }
        return true;
    }

    /** Takes {@code limit 10}. */
    private boolean pair(String word) {
        int index = form.indexOf(word);
        if (index < 0
                || !form.pattern().values().get(index).name().equals(word)
                || (values.containsKey(index) && nextPosition() >= 0)) {
            return false;
        }
        takeNext(index);
        return true;
    }

    private void positional(String word) {
        int index = nextPosition();
        if (index < 0) {
            throw unexpected(word);
        }
        hasPlainItem |= index == form.listIndex();
        take(index, word);
    }

    /** The value that a word without a name goes to, or -1. A list takes all that are left over. */
    private int nextPosition() {
        List<CommandValue> all = form.pattern().values();
        return IntStream.range(0, all.size())
                .filter(i -> all.get(i).name().isEmpty() && !values.containsKey(i))
                .findFirst()
                .orElse(values.containsKey(form.listIndex()) ? form.listIndex() : -1);
    }

    private void option(String word) {
        String name = CommandWords.name(word);
        String text = CommandWords.value(word);
        int index = form.indexOf(GivenOptions.bare(name));
        if (form.option(name).isPresent() || (index < 0 && form.negated(name).isPresent())) {
            refuseTruthAfterFlag(word);
            declared.take(word, rest);
        } else if (CommandWords.isGeneral(name)) {
            return;
        } else if (index >= 0 && text != null) {
            take(index, text);
        } else if (index >= 0) {
            takeNext(index);
        } else {
            TypoChecks.refuseMisspelt(word, forms);
            if (declared.knows(word)) {
                declared.take(word, rest);
            } else if (name.equals(CommandWords.HELP)) {
                throw new UsageException(CommandWords.HELP + " takes no value.");
            } else if (!CommandWords.isProperty(name)) {
                undeclared(name, text, word);
            } else if (text == null) {
                throw new UsageException("Unknown option " + UsageMessages.quoted(name)
                        + ". A property of Spring's needs its value after \"=\"."
                        + TypoChecks.equalsHint(word, rest.peek()));
            } else {
                properties.add(GivenOptions.bare(name));
            }
        }
    }

    /** {@code --flag false} would switch the flag on, and fill a value that was meant to be left out. */
    private void refuseTruthAfterFlag(String word) {
        String next = rest.peek();
        int index = nextPosition();
        if (next != null
                && next.matches("(?i)true|false")
                && form.option(word).filter(DeclaredOption::isFlag).isPresent()
                && index >= 0
                && (index == form.listIndex()
                        || form.pattern().values().get(index).capture().optional())) {
            throw new UsageException(
                    "Unexpected argument " + UsageMessages.quoted(next) + "." + TypoChecks.equalsHint(word, next));
        }
    }

    private void undeclared(String name, @Nullable String text, String word) {
        boolean ofAnotherForm = forms.stream()
                .anyMatch(other -> other.indexOf(GivenOptions.bare(name)) >= 0
                        || other.option(name).isPresent());
        List<OptionUseScanner> uses = uses();
        boolean named = uses.stream().anyMatch(use -> use.names(name));
        if (ofAnotherForm || (!named && uses.stream().noneMatch(OptionUseScanner::isOpen))) {
            throw unexpected(word);
        }
        String next = rest.peek();
        boolean takesNext = text == null
                && (undeclaredTakeValues || form.listIndex() >= 0)
                && next != null
                && !CommandWords.isOption(next)
                && !isPartOfPattern(next)
                && !TypoChecks.readsAsName(next, forms);
        if (takesNext && form.listIndex() >= 0) {
            // Nothing tells whether the next word is the option's or the list's.
            throw new UsageException("The option " + UsageMessages.quoted(name) + " needs its value after \"=\".");
        }
        if (!named && CommandWords.isOption(word)) {
            TypoChecks.refuseShortened(word, forms);
            if (text == null && !takesNext && CommandWords.VERSION.contains(name)) {
                throw unexpected(word);
            }
        }
        if (undeclared.put(name, takesNext ? rest.remove() : Objects.requireNonNullElse(text, "true")) != null) {
            throw new UsageException("The option " + UsageMessages.quoted(name) + " is given twice.");
        }
    }

    private List<OptionUseScanner> uses() {
        return form.steps().stream()
                .map(step -> OptionUseScanner.of(step.target()))
                .toList();
    }

    private boolean isPartOfPattern(String word) {
        return forms.stream()
                .anyMatch(other -> other.pattern().words().contains(word)
                        || (word.contains("=")
                                ? other.indexOf(CommandWords.name(word)) >= 0
                                : other.pattern().values().stream()
                                        .anyMatch(value -> value.name().equals(word))));
    }

    /** An optional value is left out with its name. The name alone is what an unset shell variable leaves. */
    private void takeNext(int index) {
        if (rest.isEmpty() || CommandWords.isOption(rest.element())) {
            understood++;
            throw missing(index);
        }
        TypoChecks.refuseNameAfter(form.labelOf(index), rest.element(), forms);
        take(index, rest.remove());
    }

    private void take(int index, String text) {
        understood++;
        CommandValue value = form.pattern().values().get(index);
        values.add(index, text);
        if (index != form.listIndex() && requireNonNull(values.get(index)).size() > 1) {
            throw new UsageException("The value for " + form.labelOf(index) + " is given twice.");
        }
        try {
            if (!value.accepts(text)) {
                throw new UsageException(UsageMessages.badValue(form.labelOf(index), text, value.expected()));
            }
        } catch (BoundedRegex.BudgetExceededException e) {
            throw new UsageException("The value for " + form.labelOf(index) + " is too complex to check against "
                    + value.written() + ".");
        }
    }

    private void requireAll() {
        if (!missingWords.isEmpty()) {
            throw new UsageException("The word \"" + missingWords.iterator().next() + "\" is missing.");
        }
        for (int i = 0; i < form.pattern().values().size(); i++) {
            if (!values.containsKey(i)
                    && !form.pattern().values().get(i).capture().optional()) {
                throw missing(i);
            }
        }
    }

    private UsageException missing(int index) {
        return new UsageException("The value for " + form.labelOf(index) + " is missing. It takes "
                + form.pattern().values().get(index).expected() + ".");
    }

    private UsageException unexpected(String word) {
        boolean option = CommandWords.isOption(word);
        Set<String> known = new TreeSet<>();
        for (CommandForm other : forms) {
            IntStream.range(0, other.pattern().values().size())
                    .forEach(i -> known.add((option ? "--" : "") + other.labelOf(i)));
            other.options().forEach(declaredOption -> known.add(declaredOption.longestName()));
            known.addAll(
                    option
                            ? List.of(CommandWords.HELP, CommandWords.STACKTRACE)
                            : other.pattern().words());
        }
        String name = CommandWords.name(word);
        if (known.contains(name)) {
            return new UsageException(UsageMessages.quoted(word) + " does not go with the other arguments.");
        }
        if (option) {
            uses().forEach(use -> use.asked().forEach(asked -> known.add((asked.length() == 1 ? "-" : "--") + asked)));
        }
        return new UsageException((option
                        ? "Unknown option " + UsageMessages.quoted(name)
                        : "Unexpected argument " + UsageMessages.quoted(word))
                + "." + UsageMessages.suggestion(name, known));
    }
}
