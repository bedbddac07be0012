package io.luminova.autoconfigure;

import io.luminova.validation.RuleSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.boot.context.properties.source.InvalidConfigurationPropertyValueException;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/**
 * Reads the named rule sets from the property sources themselves. Boot's binder would turn {@code items.*.sku} into
 * {@code items.sku}, drop letters beyond ASCII, and give {@code first_name} and {@code firstName} one value.
 */
final class RuleSetProperties {
    private static final Pattern PREFIX = Pattern.compile("(?i)luminova[._]validation[._]rule[-_]?sets(?=[._\\[])");
    private static final Pattern PROPERTY =
            Pattern.compile("(?is)(?:\\.?\\[(.+?)]|\\.([^.\\[]+))\\.(rules|messages)([.\\[].+)");
    private static final Pattern VARIABLE = Pattern.compile("(?i)_(.+?)_(rules|messages)_(.+)");

    private final ConfigurableEnvironment environment;
    private final Map<String, DeclaredSet> sets = new LinkedHashMap<>();

    private RuleSetProperties(ConfigurableEnvironment environment) {
        this.environment = environment;
    }

    static Map<String, Consumer<RuleSet.Builder>> read(ConfigurableEnvironment environment) {
        RuleSetProperties reader = new RuleSetProperties(environment);
        List<PropertySource<?>> sources =
                new ArrayList<>(environment.getPropertySources().stream().toList());
        // The weakest source first: it sets the order of the fields, and the others replace values in place.
        Collections.reverse(sources);
        for (PropertySource<?> source : sources) {
            if (source instanceof EnumerablePropertySource<?> listed) {
                for (String name : listed.getPropertyNames()) {
                    reader.read(listed, name);
                }
            }
        }
        return new LinkedHashMap<>(reader.sets);
    }

    private void read(PropertySource<?> source, String name) {
        Matcher prefix = PREFIX.matcher(name);
        if (!prefix.lookingAt()) {
            return;
        }
        String rest = name.substring(prefix.end());
        String value = environment.resolvePlaceholders(Objects.toString(source.getProperty(name), ""));
        Matcher variable = VARIABLE.matcher(rest);
        if (source instanceof SystemEnvironmentPropertySource && variable.matches()) {
            Map<String, String> entries = entries(known(variable.group(1), sets.keySet()), variable.group(2));
            entries.put(known(variable.group(3), entries.keySet()), value);
            return;
        }
        Matcher property = PROPERTY.matcher(rest);
        if (!property.matches()) {
            throw new InvalidConfigurationPropertyValueException(
                    name,
                    value,
                    "A rule set holds only rules.<field> and messages.<field>.<rule>. Bracket a set's name if it has a point.");
        }
        String key = property.group(4);
        if (key.matches("(?s).+\\[\\d+]")) {
            throw new InvalidConfigurationPropertyValueException(
                    name,
                    value,
                    "Write a field's rules as one string, joined by |. For one item of a list, bracket the name, as in \"[items.0]\".");
        }
        entries(Objects.requireNonNullElse(property.group(1), property.group(2)), property.group(3))
                .put(key.replaceAll("\\.?\\[([^]]*)]", ".$1").substring(1), value);
    }

    private Map<String, String> entries(String set, String section) {
        DeclaredSet declaration =
                sets.computeIfAbsent(set, unused -> new DeclaredSet(new LinkedHashMap<>(), new LinkedHashMap<>()));
        return section.equalsIgnoreCase("rules") ? declaration.rules() : declaration.messages();
    }

    /** An environment variable has no case or punctuation, so it stands for the declared name with the same letters. */
    private static String known(String variable, Set<String> names) {
        return names.stream()
                .filter(name -> letters(name).equalsIgnoreCase(letters(variable)))
                .findFirst()
                .orElse(variable.toLowerCase(Locale.ROOT));
    }

    private static String letters(String name) {
        return name.replaceAll("[._-]", "");
    }

    private record DeclaredSet(Map<String, String> rules, Map<String, String> messages)
            implements Consumer<RuleSet.Builder> {
        @Override
        public void accept(RuleSet.Builder builder) {
            builder.fields(rules).messages(messages);
        }
    }
}
