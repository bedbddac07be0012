package io.luminova.routing.scan;

import io.luminova.routing.Router;
import io.luminova.routing.table.Target;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A command as it was written in an annotation or a configurer, until {@code CommandCompiler} compiles it. */
final class CommandDeclaration implements Router.CommandOptions {
    final String group;

    /** Null if the reference to it was a mistake, which is already reported. */
    final @Nullable Target target;

    final List<String> patterns = new ArrayList<>();
    String description = "";

    CommandDeclaration(String group, String pattern, @Nullable Target target) {
        this.group = group;
        this.target = target;
        this.patterns.add(pattern);
    }

    @Override
    public CommandDeclaration aliases(String... aliases) {
        Collections.addAll(patterns, aliases);
        return this;
    }

    @Override
    public CommandDeclaration description(String description) {
        this.description = description;
        return this;
    }
}
