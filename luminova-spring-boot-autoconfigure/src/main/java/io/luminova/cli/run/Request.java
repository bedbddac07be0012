package io.luminova.cli.run;

import io.luminova.cli.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the first words of a command line ask for.
 *
 * @param group null for the help on all groups
 * @param forms those of the command; none for the help on a group
 * @param words the command's own word, and all that belong to it
 */
record Request(@Nullable String group, List<Form> forms, List<String> words, boolean wantsHelp) {
    /**
     * Finds the group and the command. Options may stand in front of either.
     *
     * @throws UsageException if there is no such group or command
     */
    static Request of(List<String> args, Catalog catalog) {
        List<String> rest = new ArrayList<>(args);
        String group = takeWord(rest);
        boolean help = "help".equals(group);
        group = help ? takeWord(rest) : group;
        if (group == null) {
            return new Request(null, List.of(), List.of(), true);
        }
        Map<String, List<Form>> commands = catalog.commands(group);
        if (commands.isEmpty()) {
            throw unknownGroup(group, equalsHint(group, args), catalog);
        }
        String word = takeWord(rest);
        if ("help".equals(word) && !commands.containsKey(word)) {
            help = true;
            word = takeWord(rest);
        }
        help |= Words.has(rest, Words.HELP);
        String choice = " Its commands are: " + String.join(", ", commands.keySet()) + ".";
        if (word == null) {
            if (!help && !Words.has(rest, Words.SHORT_HELP)) {
                throw new UsageException("The group " + group + " needs a command." + choice);
            }
            return new Request(group, List.of(), List.of(), true);
        }
        String name = Words.name(word);
        List<Form> forms = commands.get(name);
        if (forms == null) {
            String suggestion = Wording.suggestion(name, commands.keySet());
            throw new UsageException("The group " + group + " has no command " + Wording.quoted(name) + "."
                    + (suggestion.isEmpty() ? choice : suggestion) + equalsHint(word, args));
        }
        help |= Words.has(rest, Words.SHORT_HELP)
                && forms.stream().allMatch(form -> form.option(Words.SHORT_HELP).isEmpty());
        rest.add(0, word);
        return new Request(group, forms, rest, help);
    }

    /** Whether it asks for the version. After a group, that is an option like any other. */
    boolean wantsVersion(List<String> args) {
        return group == null && !Words.has(args, Words.HELP) && args.stream().anyMatch(Words.VERSION::contains);
    }

    private static String equalsHint(String word, List<String> args) {
        int index = args.indexOf(word);
        return Slips.equalsHint(index > 0 ? args.get(index - 1) : null, word);
    }

    private static @Nullable String takeWord(List<String> words) {
        for (int i = 0; i < words.size(); i++) {
            if (!Words.isOption(words.get(i))) {
                return words.remove(i);
            }
        }
        return null;
    }

    private static UsageException unknownGroup(String typed, String equalsHint, Catalog catalog) {
        String command = Words.name(typed);
        String hint = catalog.groups().stream()
                .filter(group -> catalog.commands(group).containsKey(command))
                .findFirst()
                .map(group -> Wording.didYouMean(group + " " + command))
                .orElseGet(() -> Wording.suggestion(
                        typed,
                        Stream.concat(catalog.groups().stream(), Stream.of("help"))
                                .toList()));
        return new UsageException("There is no group of commands " + Wording.quoted(typed) + "."
                + (hint.isEmpty() ? " The groups are: " + String.join(", ", catalog.groups()) + "." : hint)
                + equalsHint);
    }
}
