package io.luminova.cli.run;

import io.luminova.cli.terminal.GivenOptions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The values and options of a command line that fits a pattern. {@link CommandParser} returns it, and
 * {@link CommandExecution} runs it.
 *
 * @param values by their index in the pattern. Only one that fills a list has several texts.
 * @param options the declared ones that are given, by each of their names
 * @param undeclared the other options, by their names as they were typed
 * @param properties the names of those that are left to Spring
 */
record ParsedCommand(
        CommandForm form,
        Map<Integer, List<String>> values,
        Map<String, List<String>> options,
        Map<String, String> undeclared,
        List<String> properties) {
    List<String> given(DeclaredOption option) {
        return options.getOrDefault(option.longestName(), List.of());
    }

    /** All of it, as the terminal offers it. */
    GivenOptions forTerminal() {
        Map<String, String> all = new HashMap<>();
        values.forEach((index, texts) -> {
            String text = texts.get(texts.size() - 1);
            all.put(form.pattern().values().get(index).capture().key(), text);
            form.namesOf(index).stream()
                    .filter(name -> form.indexOf(name) == index)
                    .forEach(name -> all.put(name, text));
        });
        undeclared.forEach((name, text) -> all.put(GivenOptions.bare(name), text));
        options.forEach((name, texts) -> all.put(GivenOptions.bare(name), texts.get(texts.size() - 1)));
        return new GivenOptions(all);
    }
}
