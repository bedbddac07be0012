package io.luminova.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.luminova.bench.RestTable.Sample;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * Requests per second on Tomcat, measured with wrk. The contenders share a JVM and take turns, so that both meet the
 * same compiled server. Takes an optional route file.
 */
public final class LoopbackLoad {
    private static final int WARM_UP_SECONDS = 8;
    private static final int ROUNDS = 4;
    private static final int ROUND_SECONDS = 2;
    private static final int CHECKED_REQUESTS = 50;
    private static final String SCRIPT = """
            local samples = {%s}
            local requests, at = {}, 0
            function init()
              for i, sample in ipairs(samples) do requests[i] = wrk.format(sample[1], sample[2]) end
            end
            function request()
              at = at %% #requests + 1
              return requests[at]
            end
            """;

    private LoopbackLoad() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        String file = args.length > 0 ? args[0] : RestTable.GENERATED;
        compare(RestTable.of(file, 2030));
    }

    private static void compare(RestTable table) throws IOException, InterruptedException {
        Path script = Files.createTempFile("requests", ".lua");
        try (ConfigurableApplicationContext spring = RoutingStyle.SPRING.start(table);
                ConfigurableApplicationContext luminova = RoutingStyle.ANNOTATED.start(table)) {
            String samples = Stream.of(table.samples())
                    .map(sample -> "{[[" + sample.row().method() + "]], [[" + sample.path() + "]]}")
                    .collect(Collectors.joining(",\n"));
            Files.writeString(script, SCRIPT.formatted(samples));
            for (ConfigurableApplicationContext server : List.of(spring, luminova)) {
                checkAnswers(server, table);
                Wrk.rate(server, script, WARM_UP_SECONDS);
            }
            List<Integer> springRates = new ArrayList<>();
            List<Integer> luminovaRates = new ArrayList<>();
            for (int round = 0; round < ROUNDS; round++) {
                springRates.add(Wrk.rate(spring, script, ROUND_SECONDS));
                luminovaRates.add(Wrk.rate(luminova, script, ROUND_SECONDS));
            }
            System.out.printf(
                    "%,d routes: Spring %s, Luminova %s%n", table.rows().size(), springRates, luminovaRates);
        } finally {
            Files.delete(script);
        }
    }

    /** Fails unless the expected handlers answer over HTTP. */
    static void checkAnswers(ConfigurableApplicationContext server, RestTable table) throws IOException {
        for (Sample sample : List.of(table.samples()).subList(0, CHECKED_REQUESTS)) {
            // This client cannot send PATCH.
            if (sample.row().method().equals("PATCH")) {
                continue;
            }
            HttpURLConnection connection = (HttpURLConnection)
                    URI.create(Wrk.address(server) + sample.path()).toURL().openConnection();
            connection.setRequestMethod(sample.row().method());
            try (InputStream body = connection.getInputStream()) {
                String answer = new String(body.readAllBytes(), UTF_8);
                if (!answer.equals(sample.row().name())) {
                    throw new IllegalStateException("The answer to " + sample + " was " + answer);
                }
            }
        }
    }
}
