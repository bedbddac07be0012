package io.luminova.routing.scan;

import io.luminova.routing.Router;
import io.luminova.routing.table.Target;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A guard for commands as it was written, until {@code CommandCompiler} compiles it. */
final class GuardDeclaration implements Router.MiddlewareOptions {
    final String group;

    /** Null if the reference to it was a mistake, which is already reported. */
    final @Nullable Target target;

    final List<String> except = new ArrayList<>();
    int order;

    GuardDeclaration(String group, @Nullable Target target) {
        this.group = group;
        this.target = target;
    }

    @Override
    public GuardDeclaration order(int order) {
        this.order = order;
        return this;
    }

    @Override
    public GuardDeclaration except(String... commands) {
        Collections.addAll(except, commands);
        return this;
    }
}
