package io.luminova.cli.run;

import io.luminova.cli.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The group and command that a command line names, and whether it asks for help. {@link CommandRunner} reads this
 * first, before the command's own arguments.
 *
 * @param group null for the help on all groups
 * @param forms those of the command; none for the help on a group
 * @param words the command's own word, and all that belong to it
 */
record CommandRequest(@Nullable String group, List<CommandForm> forms, List<String> words, boolean wantsHelp) {
    /**
     * Finds the group and the command. Options may stand in front of either.
     *
     * @throws UsageException if there is no such group or command
     */
    static CommandRequest of(List<String> args, CommandCatalog catalog) {
        List<String> rest = new ArrayList<>(args);
        String group = takeWord(rest);
        boolean help = "help".equals(group);
        group = help ? takeWord(rest) : group;
        if (group == null) {
            return new CommandRequest(null, List.of(), List.of(), true);
        }
        Map<String, List<CommandForm>> commands = catalog.commands(group);
        if (commands.isEmpty()) {
            throw unknownGroup(group, equalsHint(group, args), catalog);
        }
        String word = takeWord(rest);
        if ("help".equals(word) && !commands.containsKey(word)) {
            help = true;
            word = takeWord(rest);
        }
        help |= CommandWords.has(rest, CommandWords.HELP);
        String choice = " Its commands are: " + String.join(", ", commands.keySet()) + ".";
        if (word == null) {
            if (!help && !CommandWords.has(rest, CommandWords.SHORT_HELP)) {
                throw new UsageException("The group " + group + " needs a command." + choice);
            }
            return new CommandRequest(group, List.of(), List.of(), true);
        }
        String name = CommandWords.name(word);
        List<CommandForm> forms = commands.get(name);
        if (forms == null) {
            String suggestion = UsageMessages.suggestion(name, commands.keySet());
            throw new UsageException("The group " + group + " has no command " + UsageMessages.quoted(name) + "."
                    + (suggestion.isEmpty() ? choice : suggestion) + equalsHint(word, args));
        }
        help |= CommandWords.has(rest, CommandWords.SHORT_HELP)
                && forms.stream()
                        .allMatch(form -> form.option(CommandWords.SHORT_HELP).isEmpty());
        rest.add(0, word);
        return new CommandRequest(group, forms, rest, help);
    }

    /** Whether it asks for the version. After a group, that is an option like any other. */
    boolean wantsVersion(List<String> args) {
        return group == null
                && !CommandWords.has(args, CommandWords.HELP)
                && args.stream().anyMatch(CommandWords.VERSION::contains);
    }

    private static String equalsHint(String word, List<String> args) {
        int index = args.indexOf(word);
        return TypoChecks.equalsHint(index > 0 ? args.get(index - 1) : null, word);
    }

    private static @Nullable String takeWord(List<String> words) {
        for (int i = 0; i < words.size(); i++) {
            if (!CommandWords.isOption(words.get(i))) {
                return words.remove(i);
            }
        }
        return null;
    }

    private static UsageException unknownGroup(String typed, String equalsHint, CommandCatalog catalog) {
        String command = CommandWords.name(typed);
        String hint = catalog.groups().stream()
                .filter(group -> catalog.commands(group).containsKey(command))
                .findFirst()
                .map(group -> UsageMessages.didYouMean(group + " " + command))
                .orElseGet(() -> UsageMessages.suggestion(
                        typed,
                        Stream.concat(catalog.groups().stream(), Stream.of("help"))
                                .toList()));
        return new UsageException("There is no group of commands " + UsageMessages.quoted(typed) + "."
                + (hint.isEmpty() ? " The groups are: " + String.join(", ", catalog.groups()) + "." : hint)
                + equalsHint);
    }
}
