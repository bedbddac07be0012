package io.luminova.cli.run;

import io.luminova.routing.pattern.CommandPattern;
import io.luminova.routing.pattern.CommandValue;
import io.luminova.routing.table.CommandDefinition;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * One pattern of a command, with its method and guards. A command with two routes has two forms. {@link CommandCatalog}
 * makes them at start-up, and {@link CommandParser} tries them in turn.
 */
record CommandForm(CommandDefinition definition, CommandStep command, List<CommandStep> guards) {
    CommandPattern pattern() {
        return definition.pattern();
    }

    /** The guards in order, and then the command. */
    List<CommandStep> steps() {
        return Stream.concat(guards.stream(), Stream.of(command)).toList();
    }

    /** Those of the command and its guards. One that several of them declare is listed once. */
    List<DeclaredOption> options() {
        Set<Set<String>> seen = new HashSet<>();
        return Stream.concat(Stream.of(command), guards.stream())
                .flatMap(step -> step.options().stream())
                .filter(option -> seen.add(Set.copyOf(option.names())))
                .toList();
    }

    Optional<DeclaredOption> option(String name) {
        return options().stream()
                .filter(option -> option.names().contains(name))
                .findFirst();
    }

    /** The flag that a name such as {@code --no-cache} switches off, unless that name is an option itself. */
    Optional<DeclaredOption> negated(String name) {
        return options().stream()
                .filter(flag -> flag.negations().contains(name) && option(name).isEmpty())
                .findFirst();
    }

    /** The index of the value that takes any number of words, or -1. */
    int listIndex() {
        return command.sources().stream()
                .mapToInt(source -> source instanceof ParameterSource.FromValue value
                                && ArgumentConverter.takesMany(value.parameter())
                        ? value.index()
                        : -1)
                .max()
                .orElse(-1);
    }

    /** The names under which a value can be given, the usual one first. */
    List<String> namesOf(int index) {
        CommandValue value = pattern().values().get(index);
        if (!value.name().isEmpty()) {
            return Stream.of(value.name(), value.capture().key()).distinct().toList();
        }
        String key = value.capture().key();
        Optional<String> parameter = command.parameterFor(index);
        return Stream.of(
                        Character.isDigit(key.charAt(0)) ? "" : key,
                        parameter.map(DeclaredOption::dashed).orElse(""),
                        parameter.orElse(""),
                        value.type(),
                        index == 0 ? pattern().command() : "")
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }

    /** The name of a value in messages. */
    String labelOf(int index) {
        return namesOf(index).stream().findFirst().orElse("value");
    }

    /** The index of the value with a name, or -1. A name in the pattern beats one that is only inferred. */
    int indexOf(String name) {
        List<CommandValue> values = pattern().values();
        return IntStream.concat(
                        IntStream.range(0, values.size())
                                .filter(i -> values.get(i).name().equals(name) && !name.isEmpty()),
                        IntStream.range(0, values.size()).filter(i -> namesOf(i).contains(name)))
                .findFirst()
                .orElse(-1);
    }

    /** Such as {@code list limit=<int>}. */
    String synopsis() {
        StringJoiner text = new StringJoiner(" ").add(pattern().command());
        pattern().words().forEach(text::add);
        for (int i = 0; i < pattern().values().size(); i++) {
            CommandValue value = pattern().values().get(i);
            String shown = value.name().isEmpty()
                    ? "<" + labelOf(i) + ">"
                    : value.name() + "=<"
                            + (value.type().isEmpty() || value.expected().equals("any text") ? "text" : value.type())
                            + ">";
            shown += i == listIndex() ? "..." : "";
            text.add(value.capture().optional() ? "[" + shown + "]" : shown);
        }
        options().stream()
                .map(DeclaredOption::spec)
                .filter(OptionSpec::required)
                .forEach(option -> text.add(option.longestName() + "=" + option.paramLabel()));
        return text.toString();
    }

    /** An empty model for picocli, which takes every text as it is. */
    static CommandSpec newSpec(String name) {
        CommandSpec spec = CommandSpec.create().name(name).interpolateVariables(false);
        spec.parser().expandAtFiles(false);
        return spec;
    }
}
