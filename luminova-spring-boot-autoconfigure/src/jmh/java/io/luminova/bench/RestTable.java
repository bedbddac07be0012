package io.luminova.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The routes that every contender gets, and requests for them. */
record RestTable(List<Row> rows) {
    static final String GENERATED = "generated";
    /** A power of two. */
    static final int SAMPLES = 4096;

    private static final Pattern VARIABLE = Pattern.compile("\\{(\\w+)}");
    private static final String RESOURCES = "accounts albums articles badges boards carts coupons customers devices"
            + " events files groups invoices issues labels messages notes orders payments photos products projects"
            + " reports reviews shipments tasks teams tickets users";
    private static final List<String> SHAPES = List.of(
            "GET /*",
            "POST /*",
            "GET /*/{id}",
            "PUT /*/{id}",
            "DELETE /*/{id}",
            "GET /*/{id}/comments",
            "GET /*/{id}/comments/{comment}");

    /** One route. Its handler method is called {@code name} and answers with that name. */
    record Row(String name, String method, String pattern) {
        List<String> variables() {
            return VARIABLE.matcher(pattern)
                    .results()
                    .map(found -> found.group(1))
                    .toList();
        }
    }

    /** A request with the route and captures that it must get. */
    record Sample(Row row, String path, Map<String, String> captures) {
        void expect(String contender, Object pattern, Object found) {
            if (!row.pattern().equals(pattern) || !captures.equals(found)) {
                throw new IllegalStateException(contender + " found " + pattern + " with " + found + " for " + this);
            }
        }
    }

    /**
     * Repeats a base table under /v0, /v1 and so on.
     *
     * @param file {@link #GENERATED}, or a file with lines such as {@code GET /users/{id}}
     */
    static RestTable of(String file, int size) throws IOException {
        List<String> lines = file.equals(GENERATED)
                ? Stream.of(RESOURCES.split(" "))
                        .flatMap(resource -> SHAPES.stream().map(shape -> shape.replace("*", resource)))
                        .toList()
                : Files.readAllLines(Path.of(file)).stream()
                        .filter(line -> !line.isBlank())
                        .toList();
        if (lines.isEmpty()) {
            throw new IllegalArgumentException(file + " holds no routes");
        }
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            String line = lines.get(i % lines.size());
            String[] parts = line.strip().split("\\s+", -1);
            if (parts.length != 2 || !parts[0].matches("GET|POST|PUT|PATCH|DELETE") || !parts[1].startsWith("/")) {
                throw new IllegalArgumentException(file + ": expected a method and a pattern, but found: " + line);
            }
            rows.add(new Row("route" + i, parts[0].intern(), "/v" + i / lines.size() + parts[1]));
        }
        return new RestTable(rows);
    }

    /** Requests drawn evenly from the whole table, each with captured values of its own. */
    Sample[] samples() {
        Random random = new Random(1);
        return IntStream.range(0, SAMPLES)
                .mapToObj(unused -> sample(rows.get(random.nextInt(rows.size())), random))
                .toArray(Sample[]::new);
    }

    private static Sample sample(Row row, Random random) {
        Map<String, String> captures = new LinkedHashMap<>();
        row.variables().forEach(name -> captures.put(name, Integer.toString(random.nextInt(1_000_000))));
        String path = VARIABLE.matcher(row.pattern()).replaceAll(found -> captures.get(found.group(1)));
        return new Sample(row, path, captures);
    }
}
