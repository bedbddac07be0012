package io.luminova.cli.run;

import io.luminova.cli.UsageException;
import io.luminova.text.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Refuses mistyped words that would otherwise pass as values, such as {@code dry-run} without its dashes. The classes
 * that read a command line call it before they accept a word.
 */
final class TypoChecks {
    /** Word processors and web pages turn two hyphens into a dash. */
    private static final Pattern DASH = Pattern.compile("[\\p{Pd}\\u2212]");

    private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}._-]*");

    /** Shorter names are one edit away from too many real ones. */
    private static final int DISTINCTIVE = 6;

    private TypoChecks() {}

    /** Java has put U+FFFD in place of the bytes that the locale of the process has no letters for. */
    static void refuseUndecoded(List<String> args) {
        String encoding = System.getProperty("sun.jnu.encoding", "UTF-8");
        for (String arg : args) {
            if (arg.indexOf('\uFFFD') >= 0) {
                throw new UsageException("The argument " + UsageMessages.quoted(arg.replace('\uFFFD', '?'))
                        + " has letters that Java could not read in the locale's encoding, " + encoding + ". "
                        + (encoding.equals("UTF-8")
                                ? "Save the script as UTF-8, or set LC_ALL to the terminal's locale."
                                : "Run the command with LC_ALL=C.UTF-8."));
            }
        }
    }

    /** A sentence with a space in front if the option may be meant to take the next word, and otherwise empty text. */
    static String equalsHint(@Nullable String option, @Nullable String next) {
        return option != null
                        && next != null
                        && CommandWords.isOption(option)
                        && !option.matches("(?s)--|.*=.*")
                        && !CommandWords.isOption(next)
                        && !CommandWords.isGeneral(option)
                ? " If " + UsageMessages.quoted(next) + " is the value of " + UsageMessages.quoted(option) + ", write "
                        + UsageMessages.quoted(option + "=" + next) + "."
                : "";
    }

    /** Refuses a word that is none of the command's names, but was surely meant as one. */
    static void refuseMisspelt(String word, List<CommandForm> forms) {
        misspelt(word, forms).ifPresent(name -> {
            throw unknown(word, name);
        });
    }

    /** Refuses a word that would go by position, but reads as one of the command's names. */
    static void refuseNameAsValue(String word, List<CommandForm> forms) {
        meantAsName(word, forms).ifPresent(name -> {
            throw new UsageException("Unexpected argument " + UsageMessages.quoted(word) + "."
                    + UsageMessages.didYouMean(name) + " If it is a value, put \"--\" in front of it.");
        });
    }

    /** Refuses the word after an option if it reads as a name, which leaves the option without its value. */
    static void refuseNameAfter(String option, String word, List<CommandForm> forms) {
        if (readsAsName(word, forms)) {
            throw new UsageException("The value for " + option + " is missing. If " + UsageMessages.quoted(word)
                    + " is its value, write " + UsageMessages.quoted(option + "=" + word) + ".");
        }
    }

    static boolean readsAsName(String word, List<CommandForm> forms) {
        return misspelt(word, forms).isPresent() || meantAsName(word, forms).isPresent();
    }

    /** Refuses an undeclared option that is the start of a declared one. */
    static void refuseShortened(String word, List<CommandForm> forms) {
        String typed = letters(CommandWords.name(word));
        options(forms)
                .flatMap(option -> option.names().stream())
                .filter(name -> typed.length() > 1 && letters(name).startsWith(typed))
                .findFirst()
                .ifPresent(name -> {
                    throw unknown(word, name);
                });
    }

    private static UsageException unknown(String word, String meant) {
        return new UsageException("Unknown option " + UsageMessages.quoted(CommandWords.name(word)) + "."
                + UsageMessages.didYouMean(meant));
    }

    /** A flag without its dashes, or {@code name=value} with a name of the command's or nearly one. */
    private static Optional<String> meantAsName(String word, List<CommandForm> forms) {
        if (!NAME.matcher(CommandWords.name(word)).matches()) {
            return Optional.empty();
        }
        String typed = letters(CommandWords.name(word));
        boolean assigns = word.contains("=");
        Stream<String> options =
                options(forms).filter(option -> assigns || option.isFlag()).flatMap(TypoChecks::spellings);
        Stream<String> values = forms.stream()
                .flatMap(form ->
                        IntStream.range(0, form.pattern().values().size()).mapToObj(form::labelOf));
        return (assigns ? Stream.concat(options, values) : options)
                .filter(name -> letters(name).length() > 1)
                .filter(name -> letters(name).equals(typed) || (assigns && isNear(typed, letters(name))))
                .findFirst();
    }

    private static boolean isNear(String typed, String name) {
        return (typed.length() > 2 && name.startsWith(typed))
                || (name.length() > 3 && Spelling.distance(name, typed) == 1);
    }

    private static Stream<DeclaredOption> options(List<CommandForm> forms) {
        return forms.stream().flatMap(form -> form.options().stream());
    }

    private static Stream<String> spellings(DeclaredOption option) {
        return Stream.concat(option.names().stream(), option.negations().stream());
    }

    private static Optional<String> misspelt(String word, List<CommandForm> forms) {
        boolean dashed = DASH.matcher(word).lookingAt();
        if (!dashed && !word.contains("=")) {
            return Optional.empty();
        }
        String typed = letters(CommandWords.name(word));
        Stream<String> options = options(forms).flatMap(TypoChecks::spellings);
        Stream<String> values =
                forms.stream().flatMap(form -> form.pattern().values().stream()).map(value -> "--" + value.name());
        return Stream.concat(options, dashed ? Stream.concat(values, Stream.of(CommandWords.HELP)) : Stream.empty())
                .filter(name -> (letters(name).length() > 1 || (dashed && !word.startsWith("-") && !typed.isEmpty()))
                        && !name.equals(CommandWords.name(word)))
                .filter(name -> letters(name).equals(typed)
                        || (dashed
                                && letters(name).length() >= DISTINCTIVE
                                && Spelling.distance(letters(name), typed) == 1))
                .findFirst();
    }

    static String letters(String name) {
        return name.replaceAll("[^\\p{L}\\p{N}]", "").toLowerCase(Locale.ROOT);
    }
}
