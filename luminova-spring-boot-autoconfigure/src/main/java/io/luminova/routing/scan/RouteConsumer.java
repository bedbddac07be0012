package io.luminova.routing.scan;

import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.RouteTable;
import java.util.function.Consumer;

/**
 * A bean that serves the table, such as the handler mapping. {@code RouteRegistry} gives it the table at start-up, and
 * adds its mistakes to the one report. It is not called in an application that declares nothing.
 */
@FunctionalInterface
public interface RouteConsumer {
    void prepare(RouteTable table, Consumer<Mistake> mistakes);
}
