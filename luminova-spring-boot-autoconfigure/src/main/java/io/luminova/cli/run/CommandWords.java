package io.luminova.cli.run;

import io.luminova.routing.table.CommandTable;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells options, properties and requests for help from the other words of a command line. The parser uses it, and so
 * does the listener that decides before the start whether to run a command or the server.
 */
public final class CommandWords {
    static final String HELP = "--help";
    static final String SHORT_HELP = "-h";
    static final Set<String> VERSION = Set.of("--version", "-version", "-V");
    static final String STACKTRACE = "--stacktrace";
    static final String END_OF_OPTIONS = "--";

    private static final Set<String> ASK_FOR_HELP = Set.of(HELP, SHORT_HELP, "-help", "-?");
    private static final Pattern OPTION = Pattern.compile("-(?![0-9.]).+", Pattern.DOTALL);

    private CommandWords() {}

    /** Whether the arguments of a process ask for a command. */
    public static boolean nameCommand(List<String> args) {
        return args.stream()
                .anyMatch(arg -> (!arg.isBlank() && !arg.startsWith("-"))
                        || ASK_FOR_HELP.contains(arg)
                        || VERSION.contains(arg));
    }

    /** Whether they may ask only for a description, which needs none of the application's services. */
    public static boolean mayOnlyDescribe(List<String> args) {
        List<String> words =
                args.stream().filter(arg -> !isOption(arg)).limit(2).toList();
        return words.size() < 2
                || words.contains("help")
                || words.get(0).equals(CommandTable.BUILT_IN)
                || has(args, HELP)
                || has(args, SHORT_HELP);
    }

    /** A negative number and a lone dash are values. */
    static boolean isOption(String word) {
        return OPTION.matcher(word).matches();
    }

    /** Whether an option is one that every command takes. */
    static boolean isGeneral(String name) {
        return Set.of(STACKTRACE, "--debug", "--trace").contains(name);
    }

    /** Whether an option is named like a property of Spring's. */
    static boolean isProperty(String name) {
        return name.startsWith("--") && name.contains(".");
    }

    /** What precedes the first equals sign. */
    static String name(String word) {
        int equals = word.indexOf('=');
        return equals < 0 ? word : word.substring(0, equals);
    }

    /** What follows the first equals sign, or null if there is none. */
    static @Nullable String value(String word) {
        int equals = word.indexOf('=');
        return equals < 0 ? null : word.substring(equals + 1);
    }

    /** Whether an option stands in front of any {@code --}. */
    static boolean has(List<String> words, String option) {
        return words.stream().takeWhile(word -> !word.equals(END_OF_OPTIONS)).anyMatch(option::equals);
    }
}
