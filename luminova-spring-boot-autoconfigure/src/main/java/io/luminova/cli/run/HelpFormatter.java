package io.luminova.cli.run;

import io.luminova.cli.terminal.Columns;
import io.luminova.routing.pattern.CommandValue;
import io.luminova.routing.table.CommandDefinition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Writes the help, the usage lines and the script for shell completion. {@link CommandRunner} calls it when one is
 * asked for, and after wrong usage.
 */
final class HelpFormatter {
    private final CommandCatalog catalog;

    HelpFormatter(CommandCatalog catalog) {
        this.catalog = catalog;
    }

    List<String> overview() {
        List<String> lines = new ArrayList<>(List.of("Usage: <group> <command> [values] [options]"));
        for (String group : catalog.groups()) {
            String description = catalog.description(group);
            lines.addAll(List.of("", group + (description.isEmpty() ? "" : ": " + description)));
            lines.addAll(commands(group));
        }
        lines.addAll(List.of(
                "", "\"<group> <command> --help\" describes one command, and \"--version\" shows the version."));
        return lines;
    }

    List<String> group(String group) {
        List<String> lines = new ArrayList<>(List.of("Usage: " + group + " <command> [values] [options]"));
        if (!catalog.description(group).isEmpty()) {
            lines.add(catalog.description(group));
        }
        lines.addAll(List.of("", "Commands:"));
        lines.addAll(commands(group));
        lines.addAll(List.of("", "\"" + group + " <command> --help\" describes one of them."));
        return lines;
    }

    private List<String> commands(String group) {
        return indented(catalog.commands(group).values().stream()
                .flatMap(forms -> simplestFirst(forms).stream())
                .map(form -> List.of(form.synopsis(), summary(form.definition())))
                .toList());
    }

    private static String summary(CommandDefinition command) {
        return command.original().equals(command.pattern().command())
                ? command.description().lines().findFirst().orElse("")
                : "An alias of " + command.original() + ".";
    }

    static List<String> command(List<CommandForm> forms) {
        List<String> lines = new ArrayList<>(usage(forms));
        simplestFirst(forms).stream()
                .map(form -> form.definition().description())
                .distinct()
                .flatMap(String::lines)
                .forEach(lines::add);
        List<List<String>> values = simplestFirst(forms).stream()
                .flatMap(form -> IntStream.range(0, form.pattern().values().size())
                        .mapToObj(i -> List.of(
                                form.labelOf(i),
                                StringUtils.capitalize(
                                        form.pattern().values().get(i).expected()))))
                .distinct()
                .toList();
        if (!values.isEmpty()) {
            lines.addAll(List.of("", "Values:"));
            lines.addAll(indented(values));
        }
        lines.addAll(List.of("", "Options:"));
        CommandSpec spec = spec(forms);
        spec.usageMessage().sortOptions(false).width(100).longOptionsMaxWidth(36);
        new CommandLine.Help(spec, CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
                .optionList()
                .lines()
                .forEach(lines::add);
        return lines;
    }

    static List<String> usage(List<CommandForm> forms) {
        List<String> lines = new ArrayList<>();
        for (CommandForm form : simplestFirst(forms)) {
            lines.add((lines.isEmpty() ? "Usage: " : "   or: ")
                    + form.definition().group() + " " + form.synopsis()
                    + (form.options().stream().allMatch(option -> option.spec().required()) ? "" : " [options]"));
        }
        return lines;
    }

    /** A script for bash and zsh. */
    String completion(String program) {
        CommandSpec root = CommandForm.newSpec(program).addSubcommand("help", CommandForm.newSpec("help"));
        for (String group : catalog.groups()) {
            CommandSpec commands = CommandForm.newSpec(group)
                    .addOption(OptionSpec.builder(CommandWords.HELP).build());
            catalog.commands(group).forEach((name, forms) -> commands.addSubcommand(name, completing(forms)));
            root.addSubcommand(group, commands);
        }
        return AutoComplete.bash(program, new CommandLine(root));
    }

    private static CommandSpec completing(List<CommandForm> forms) {
        List<String> words = forms.stream()
                .map(CommandForm::pattern)
                .flatMap(pattern -> Stream.concat(
                        pattern.words().stream(), pattern.values().stream().map(CommandValue::name)))
                .filter(word -> !word.isEmpty())
                .distinct()
                .toList();
        CommandSpec spec = spec(forms);
        return words.isEmpty()
                ? spec
                : spec.addPositional(PositionalParamSpec.builder()
                        .paramLabel("word")
                        .index("0..*")
                        .type(String[].class)
                        .completionCandidates(words)
                        .build());
    }

    private static CommandSpec spec(List<CommandForm> forms) {
        CommandSpec spec = CommandForm.newSpec(forms.get(0).pattern().command());
        for (CommandForm form : forms) {
            for (DeclaredOption option : form.options()) {
                if (option.names().stream().noneMatch(spec.optionsMap()::containsKey)) {
                    spec.addOption(option.spec());
                }
            }
        }
        return spec.addOption(OptionSpec.builder(CommandWords.HELP)
                        .description("Shows this help.")
                        .build())
                .addOption(OptionSpec.builder(CommandWords.STACKTRACE)
                        .description("Shows the stack trace of a failure.")
                        .build());
    }

    private static List<CommandForm> simplestFirst(List<CommandForm> forms) {
        return forms.stream()
                .sorted(Comparator.comparingInt(form -> form.pattern().values().size()))
                .toList();
    }

    private static List<String> indented(List<List<String>> rows) {
        return Columns.align(rows).stream().map(line -> "  " + line).toList();
    }
}
