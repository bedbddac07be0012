package io.luminova.web;

import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.RouteTable;

/**
 * A bean that removes routes from the table before they are served. A test slice has one. It cannot remove middleware.
 */
@FunctionalInterface
public interface RouteFilter {
    boolean serves(RouteDefinition route);

    /** The table less the routes that it does not serve. */
    default RouteTable apply(RouteTable table) {
        return RouteTable.of(
                table.definitions().stream()
                        .filter(definition -> definition.kind() != RouteDefinition.Kind.ROUTE || serves(definition))
                        .toList(),
                table.named(),
                table.commands(),
                table.parser());
    }
}
