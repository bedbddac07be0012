package io.luminova.routing.scan;

import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.RouteTable;
import java.util.function.Consumer;

/** A bean that runs what the table holds. It prepares itself at start-up, and its mistakes join the one report. It is not called in an application that declares nothing. */
@FunctionalInterface
public interface RouteConsumer {
    void prepare(RouteTable table, Consumer<Mistake> mistakes);
}
