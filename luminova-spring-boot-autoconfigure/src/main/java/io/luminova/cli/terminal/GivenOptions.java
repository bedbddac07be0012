package io.luminova.cli.terminal;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * The options and values of a command line by name, which {@code Terminal} looks up for {@code getOption}. It notes
 * which were asked for, so that the runner can warn of the others afterwards.
 */
public final class GivenOptions {
    private final Map<String, String> values;
    private final Set<String> asked = ConcurrentHashMap.newKeySet();

    /** The names have no dashes in front. */
    public GivenOptions(Map<String, String> values) {
        this.values = Map.copyOf(values);
    }

    /** A name without the dashes in front. */
    public static String bare(String name) {
        return StringUtils.trimLeadingCharacter(name, '-');
    }

    public boolean wasAskedFor(String name) {
        return asked.contains(bare(name));
    }

    @Nullable
    String get(String name) {
        asked.add(bare(name));
        return values.get(bare(name));
    }
}
