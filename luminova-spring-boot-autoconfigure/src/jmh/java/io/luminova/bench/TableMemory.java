package io.luminova.bench;

import io.luminova.routing.table.RouteTable;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Prints the heap that a route table keeps alive, with its handlers' reflection data. Takes an optional route file.
 * It needs {@code -XX:+UseSerialGC -XX:MarkSweepDeadRatio=0}, since a full collection may otherwise leave garbage in place.
 */
public final class TableMemory {
    private TableMemory() {}

    @SuppressWarnings("ReachabilityFenceUsage") // Nothing is cleaned up; the fence only keeps the tables in the count.
    public static void main(String[] args) throws IOException {
        String file = args.length > 0 ? args[0] : RestTable.GENERATED;
        // All tables stay alive, so that none is freed during a measurement.
        List<RouteTable> tables = new ArrayList<>();
        // The first ones also load the library, and free what only loading needed.
        for (int i = 0; i < 3; i++) {
            measure(file, 203, tables);
        }
        for (int routes : new int[] {203, 2030, 10150}) {
            long bytes = measure(file, routes, tables);
            System.out.printf("%,d routes: %,d bytes, %,d each%n", routes, bytes, bytes / routes);
        }
        Reference.reachabilityFence(tables);
    }

    private static long measure(String file, int routes, List<RouteTable> tables) throws IOException {
        long before = liveHeap();
        tables.add(RoutingStyle.ANNOTATED.compile(RestTable.of(file, routes)));
        return liveHeap() - before;
    }

    private static long liveHeap() {
        AnnotationUtils.clearCache();
        ReflectionUtils.clearCache();
        System.gc();
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
