package io.luminova.bench;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.springframework.context.ConfigurableApplicationContext;

/** One cold start in each JVM, until Tomcat listens. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@Fork(5)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class StartupBenchmark {
    @Param(RestTable.GENERATED)
    public String file;

    @Param("2030")
    public int routes;

    @Param({"SPRING", "ANNOTATED"})
    public RoutingStyle style;

    private RestTable table;
    private List<Class<?>> controllers;
    private ConfigurableApplicationContext context;

    @Setup
    public void generate() throws IOException {
        table = RestTable.of(file, routes);
        controllers = Controllers.of(table, style);
    }

    @Benchmark
    public void start() {
        context = style.start(table, controllers);
    }

    /** The check comes last, because it would warm the JVM. */
    @TearDown
    public void checkAndStop() throws IOException {
        try {
            LoopbackLoad.checkAnswers(context, table);
        } finally {
            context.close();
        }
    }
}
