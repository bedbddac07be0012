package io.luminova.routing.table;

import java.util.List;
import java.util.stream.Stream;

/**
 * One mention of a named guard in a list of guards, such as {@code role:admin,editor}, split into name and arguments.
 */
public record GuardUse(String name, List<String> arguments) {

    public static GuardUse parse(String text) {
        String[] parts = text.split(":", 2);
        return new GuardUse(
                parts[0].strip(),
                parts.length == 1
                        ? List.of()
                        : Stream.of(parts[1].split(",", -1)).map(String::strip).toList());
    }

    @Override
    public String toString() {
        return arguments.isEmpty() ? name : name + ":" + String.join(",", arguments);
    }
}
