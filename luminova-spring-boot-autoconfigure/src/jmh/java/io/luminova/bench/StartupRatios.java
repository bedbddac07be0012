package io.luminova.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.luminova.bench.RestTable.Row;
import io.luminova.testing.StarterClassPath;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.spi.ToolProvider;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.springframework.util.FileSystemUtils;

/**
 * Cold starts against the same application on plain Spring, each in a JVM of its own with only the jars that its starters
 * bring. The applications take turns, and each ratio is taken within one round. Prints a Markdown table.
 *
 * <p>Arguments, both optional: the number of rounds, and a file of routes as {@link RestTable#of} reads it.
 */
public final class StartupRatios {
    private static final int LARGE = 2030;

    /** In seconds: from the main method until the application is ready, and from then until its first answer. */
    private record Start(double ready, double firstAnswer) {}

    private record Contender(List<String> classPath, List<Start> starts) {
        Contender(Path classes, List<String> jars) {
            this(new ArrayList<>(List.of(classes.toString())), new ArrayList<>());
            classPath.addAll(jars);
        }
    }

    private StartupRatios() {}

    public static void main(String[] arguments) throws Exception {
        int rounds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 15;
        RestTable one = new RestTable(List.of(new Row("post", "GET", "/posts/{id}")));
        RestTable many = RestTable.of(arguments.length > 1 ? arguments[1] : RestTable.GENERATED, LARGE);
        Path folder = Files.createTempDirectory("startup");
        try {
            List<String> spring = StarterClassPath.spring();
            List<String> starter = new ArrayList<>(List.of(libraryJar(folder)));
            starter.addAll(StarterClassPath.dependencies());
            starter.addAll(spring);
            Path oneMapping = StartupApplication.compile(folder.resolve("mapping"), one, false);
            Contender plain = new Contender(oneMapping, spring);
            Contender unused = new Contender(oneMapping, starter);
            Contender route = new Contender(StartupApplication.compile(folder.resolve("route"), one, true), starter);
            Contender mappings =
                    new Contender(StartupApplication.compile(folder.resolve("mappings"), many, false), spring);
            Contender routes = new Contender(StartupApplication.compile(folder.resolve("routes"), many, true), starter);
            Contender valid =
                    new Contender(StartupApplication.compileWithPost(folder.resolve("valid"), one, false), spring);
            Contender ruled =
                    new Contender(StartupApplication.compileWithPost(folder.resolve("ruled"), one, true), starter);
            takeTurns(List.of(unused, plain, route, valid, ruled, mappings, routes), rounds);
            System.out.println("| Start-up | Plain Spring | Luminova | Time taken | Middle half of the rounds"
                    + " | Until the first answer |\n| --- | --- | --- | --- | --- | --- |");
            printRow("The starter added and unused", plain, unused);
            printRow("One route", plain, route);
            printRow("That route and a POST with `@Rules`", valid, ruled);
            printRow("2,030 routes", mappings, routes);
        } finally {
            FileSystemUtils.deleteRecursively(folder);
        }
    }

    /** Classes load from a jar at another speed than from a folder. */
    private static String libraryJar(Path folder) {
        Path classes = StarterClassPath.library();
        if (!Files.isDirectory(classes)) {
            return classes.toString();
        }
        String jar = folder.resolve("luminova.jar").toString();
        if (ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(System.out, System.err, "cf", jar, "-C", classes.toString(), ".")
                != 0) {
            throw new IllegalStateException("Could not pack " + classes);
        }
        return jar;
    }

    /** Every other round runs backwards, so that a machine which gets faster or slower favours nobody. */
    private static void takeTurns(List<Contender> contenders, int rounds) throws IOException, InterruptedException {
        start(contenders.get(0));
        for (int round = 0; round < rounds; round++) {
            for (int i = 0; i < contenders.size(); i++) {
                Contender next = contenders.get(round % 2 == 0 ? i : contenders.size() - 1 - i);
                next.starts().add(start(next));
            }
        }
    }

    private static Start start(Contender contender) throws IOException, InterruptedException {
        Process jvm = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        String.join(File.pathSeparator, contender.classPath()),
                        StartupApplication.MAIN_CLASS)
                .redirectErrorStream(true)
                .start();
        String output = new String(jvm.getInputStream().readAllBytes(), UTF_8);
        jvm.waitFor();
        String[] nanos = output.lines()
                .filter(line -> line.startsWith(StartupApplication.RESULT))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("The application failed:\n" + output))
                .substring(StartupApplication.RESULT.length())
                .split(" ", -1);
        return new Start(Long.parseLong(nanos[0]) / 1e9, Long.parseLong(nanos[1]) / 1e9);
    }

    private static void printRow(String name, Contender spring, Contender luminova) {
        double[] ready = ratios(spring, luminova, Start::ready);
        System.out.printf(
                Locale.ROOT,
                "| %s | %.2f s | %.2f s | %.2fx | %.2fx to %.2fx | %.2fx |%n",
                name,
                median(spring.starts().stream().mapToDouble(Start::ready)),
                median(luminova.starts().stream().mapToDouble(Start::ready)),
                median(DoubleStream.of(ready)),
                ready[ready.length / 4],
                ready[3 * ready.length / 4],
                median(DoubleStream.of(ratios(spring, luminova, start -> start.ready() + start.firstAnswer()))));
    }

    /** One for each round, sorted. */
    private static double[] ratios(Contender spring, Contender luminova, ToDoubleFunction<Start> time) {
        return IntStream.range(0, spring.starts().size())
                .mapToDouble(round -> time.applyAsDouble(luminova.starts().get(round))
                        / time.applyAsDouble(spring.starts().get(round)))
                .sorted()
                .toArray();
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
