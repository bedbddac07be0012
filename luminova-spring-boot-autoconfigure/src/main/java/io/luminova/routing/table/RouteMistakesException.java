package io.luminova.routing.table;

import java.util.Collection;
import java.util.stream.Collectors;

/** Thrown to stop the start. Its message lists every {@code Mistake} that was found. */
public final class RouteMistakesException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public RouteMistakesException(Collection<Mistake> mistakes) {
        super("The routes have " + (mistakes.size() == 1 ? "a mistake" : mistakes.size() + " mistakes") + ":\n\n"
                + mistakes.stream().map(mistake -> "  - " + mistake).sorted().collect(Collectors.joining("\n\n")));
    }
}
