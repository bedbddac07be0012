package io.luminova.bench;

import io.luminova.routing.table.RouteTable;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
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
        // The first table also pays for loading the library. All stay alive, so that none is freed during a
        // measurement.
        List<RouteTable> tables = new ArrayList<>(List.of(RoutingStyle.ANNOTATED.compile(RestTable.of(file, 203))));
        for (int routes : new int[] {203, 2030, 10150}) {
            tables.add(measure(file, routes));
        }
        Reference.reachabilityFence(tables);
    }

    private static RouteTable measure(String file, int routes) throws IOException {
        long before = liveHeap();
        RouteTable table = RoutingStyle.ANNOTATED.compile(RestTable.of(file, routes));
        long bytes = liveHeap() - before;
        System.out.printf(
                "%,d routes: %,d bytes, %,d each%n", table.routes().values().size(), bytes, bytes / routes);
        return table;
    }

    private static long liveHeap() {
        AnnotationUtils.clearCache();
        ReflectionUtils.clearCache();
        // Cleaners, which run between collections, free what loading the library has left behind.
        for (int i = 0; i < 5; i++) {
            System.gc();
            LockSupport.parkNanos(100_000_000);
        }
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
