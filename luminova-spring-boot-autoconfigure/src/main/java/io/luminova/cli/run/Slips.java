package io.luminova.cli.run;

import io.luminova.cli.UsageException;
import io.luminova.text.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the mistyped words that would otherwise pass as something else, and let the command run. */
final class Slips {
    /** Word processors and web pages turn two hyphens into a dash. */
    private static final Pattern DASH = Pattern.compile("[\\p{Pd}\\u2212]");

    /** Shorter names are one edit away from too many real ones. */
    private static final int DISTINCTIVE = 6;

    private Slips() {}

    /** Java has put U+FFFD in place of the bytes that the locale of the process has no letters for. */
    static void refuseUndecoded(List<String> args) {
        String encoding = System.getProperty("sun.jnu.encoding", "UTF-8");
        for (String arg : args) {
            if (arg.indexOf('\uFFFD') >= 0) {
                throw new UsageException("The argument " + Wording.quoted(arg.replace('\uFFFD', '?'))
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
                        && Words.isOption(option)
                        && !option.matches("(?s)--|.*=.*")
                        && !Words.isOption(next)
                        && !Words.isGeneral(option)
                ? " If " + Wording.quoted(next) + " is the value of " + Wording.quoted(option) + ", write "
                        + Wording.quoted(option + "=" + next) + "."
                : "";
    }

    /** Refuses a word that is none of the command's names, but was surely meant as one. */
    static void refuseMisspelt(String word, List<Form> forms) {
        boolean dashed = DASH.matcher(word).lookingAt();
        if (!dashed && !word.contains("=")) {
            return;
        }
        String typed = letters(Words.name(word));
        Stream<String> options =
                forms.stream().flatMap(form -> form.options().stream()).flatMap(option -> option.names().stream());
        Stream<String> values =
                forms.stream().flatMap(form -> form.pattern().values().stream()).map(value -> "--" + value.name());
        Stream.concat(options, dashed ? Stream.concat(values, Stream.of(Words.HELP)) : Stream.empty())
                .filter(name -> letters(name).length() > 1 && !name.equals(Words.name(word)))
                .filter(name -> letters(name).equals(typed)
                        || (dashed
                                && letters(name).length() >= DISTINCTIVE
                                && Spelling.distance(letters(name), typed) == 1))
                .findFirst()
                .ifPresent(name -> {
                    throw new UsageException(
                            "Unknown option " + Wording.quoted(Words.name(word)) + ". Did you mean \"" + name + "\"?");
                });
    }

    private static String letters(String name) {
        return name.replaceAll("[^\\p{L}\\p{N}]", "").toLowerCase(Locale.ROOT);
    }
}
