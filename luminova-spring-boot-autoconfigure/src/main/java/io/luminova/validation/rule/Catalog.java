package io.luminova.validation.rule;

import io.luminova.text.Spelling;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every built-in rule, by name. */
final class Catalog {
    private static final Map<String, String> ALIASES = Map.of(
            "none",
            "nullable",
            "fallback",
            "default",
            "lat",
            "latitude",
            "lng",
            "longitude",
            "callable",
            "callback",
            "regex",
            "match");

    private static final Map<String, Definition> DEFINITIONS = Stream.of(
                    PresenceRules.all(),
                    SizeRules.all(),
                    NumberRules.all(),
                    TextRules.all(),
                    FormatRules.all(),
                    CollectionRules.all(),
                    ComparisonRules.all(),
                    Callbacks.all())
            .flatMap(List::stream)
            .collect(Collectors.toUnmodifiableMap(Definition::name, Function.identity()));

    private Catalog() {}

    static String canonical(String name) {
        return ALIASES.getOrDefault(name, name);
    }

    /** Aliases included. */
    static Set<String> names() {
        Set<String> names = new TreeSet<>(DEFINITIONS.keySet());
        names.addAll(ALIASES.keySet());
        return names;
    }

    static boolean knows(String name, Extensions extensions) {
        return DEFINITIONS.containsKey(canonical(name)) || extensions.rules().containsKey(name);
    }

    static Check compile(String name, Call call) {
        Definition definition = DEFINITIONS.get(canonical(name));
        if (definition != null) {
            return definition.compile(call);
        }
        CustomRule custom = call.extensions().rules().get(name);
        if (custom == null) {
            throw call.invalid("There is no such rule." + suggestion(name, call.extensions()));
        }
        return Callbacks.custom(custom, call);
    }

    static String suggestion(String name, Extensions extensions) {
        Set<String> known = names();
        known.addAll(extensions.rules().keySet());
        return Spelling.nearest(name, known)
                .map(nearest -> " Did you mean " + nearest + "?")
                .orElse("");
    }
}
