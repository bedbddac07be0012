package io.luminova.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.luminova.testing.Jvm;
import io.luminova.testing.StarterClassPath;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.web.servlet.DispatcherServlet;

/**
 * Prints the table of whole requests in {@link SmallApplications}, from {@link Rounds}. The arguments choose among
 * {@code dispatcher}, which calls {@code DispatcherServlet.service} with mock requests, and {@code tomcat}.
 */
public final class WholeRequests {
    private static final String NARROWED = "bench.narrowed";
    private static final String JSON = "application/json";
    private static final String SIGNUP = """
            {"email":"ada@example.com","username":"ada7","age":36,"password":"correct horse","title":"Notes"}""";

    private static final Request GET = new Request("GET", "/posts/7", "", "{\"id\":7,\"title\":\"Hello\"}");
    private static final Request POST = new Request("POST", "/signups", SIGNUP, "{\"id\":36,\"title\":\"Notes\"}");
    private static final List<Row> ROWS = List.of(
            new Row("GET with a capture", GET, GET.path()),
            new Row("The GET behind a local throttle", GET, "/limit/7"),
            new Row("The GET as a lambda route", GET, "/notes/7"),
            new Row("POST of five fields, with a rule set", POST, POST.path()),
            new Row("The POST through `Input.as`", POST, "/guests"),
            new Row("The POST with `@Rules` on a record", POST, "/members"));

    private record Request(String method, String path, String body, String answer) {}

    /** Spring and the bare handler get the request as it is, and Luminova gets it under the given path. */
    private record Row(String name, Request request, String path) {
        Contender of(SmallApplications application) {
            return new Contender(
                    application,
                    application == SmallApplications.LUMINOVA
                            ? new Request(request.method(), path, request.body(), request.answer())
                            : request);
        }
    }

    private record Contender(SmallApplications application, Request request) {}

    private final Map<SmallApplications, ConfigurableApplicationContext> running =
            new EnumMap<>(SmallApplications.class);

    private WholeRequests() {}

    public static void main(String[] args) throws Throwable {
        if (!Boolean.getBoolean(NARROWED)) {
            System.exit(runWithOnlyTheStarter(args));
        }
        WholeRequests benchmark = new WholeRequests();
        try {
            for (SmallApplications application : SmallApplications.values()) {
                benchmark.running.put(application, application.start());
            }
            for (String where : args.length > 0 ? List.of(args) : List.of("dispatcher", "tomcat")) {
                benchmark.measure(where.equals("tomcat"));
            }
        } finally {
            benchmark.running.values().forEach(ConfigurableApplicationContext::close);
        }
    }

    /** The tests' libraries would add converters, and so make Spring's negotiation look slower than it usually is. */
    private static int runWithOnlyTheStarter(String[] args) throws IOException, InterruptedException {
        List<String> classPath = new ArrayList<>(StarterClassPath.spring());
        classPath.addAll(StarterClassPath.dependencies());
        Jvm.classPath().stream()
                .filter(entry -> !entry.endsWith(".jar") || entry.matches(".*\\b(spring-test|jmh-core|yavi)-[^/]*"))
                .forEach(classPath::add);
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        Collections.addAll(
                command,
                "-D" + NARROWED + "=true",
                "-cp",
                String.join(File.pathSeparator, classPath),
                WholeRequests.class.getName());
        Collections.addAll(command, args);
        return new ProcessBuilder(command).inheritIO().start().waitFor();
    }

    private void measure(boolean onTomcat) throws Throwable {
        Map<String, Rounds.Turn> turns = new LinkedHashMap<>();
        for (Row row : ROWS) {
            for (SmallApplications application : SmallApplications.values()) {
                Contender contender = row.of(application);
                Rounds.Turn dispatched = inDispatcher(running.get(application), contender.request());
                turns.put(
                        contender.toString(),
                        onTomcat ? onTomcat(running.get(application), contender.request()) : dispatched);
            }
        }
        Rounds rounds = onTomcat ? Rounds.run(turns, 5, 25) : Rounds.run(turns, 100, 100);
        System.out.printf(
                "%n| %s | Plain Spring | Luminova | Times as fast | The limit |%n| --- | --- | --- | --- | --- |%n",
                onTomcat ? "On Tomcat" : "In the dispatcher");
        for (Row row : ROWS) {
            String spring = row.of(SmallApplications.SPRING).toString();
            String luminova = row.of(SmallApplications.LUMINOVA).toString();
            System.out.printf(
                    "| %s | %s | %s | %s | %s |%n",
                    row.name(),
                    figure(rounds.median(spring), onTomcat),
                    figure(rounds.median(luminova), onTomcat),
                    rounds.ratio(spring, luminova),
                    rounds.ratio(spring, row.of(SmallApplications.BARE).toString()));
        }
    }

    private static String figure(double nanos, boolean asRate) {
        return asRate
                ? String.format(Locale.ROOT, "%,d/s", Math.round(1e7 / nanos) * 100)
                : String.format(Locale.ROOT, "%.1f µs", nanos / 1000);
    }

    /** Fails unless the application gives the expected answer. */
    private static Rounds.Turn inDispatcher(ConfigurableApplicationContext context, Request request) throws Exception {
        DispatcherServlet dispatcher = context.getBean(DispatcherServlet.class);
        byte[] body = request.body().getBytes(UTF_8);
        MockHttpServletResponse answer = send(dispatcher, request, body);
        if (!answer.getContentAsString().equals(request.answer()) || !JSON.equals(answer.getContentType())) {
            throw new IllegalStateException("The answer to " + request + " was " + answer.getContentAsString());
        }
        return Rounds.timing(() -> send(dispatcher, request, body));
    }

    private static MockHttpServletResponse send(DispatcherServlet dispatcher, Request request, byte[] body)
            throws Exception {
        MockHttpServletRequest sent =
                new MockHttpServletRequest(dispatcher.getServletContext(), request.method(), request.path());
        sent.addHeader("Accept", JSON);
        if (body.length > 0) {
            sent.setContentType(JSON);
            sent.setContent(body);
        }
        MockHttpServletResponse response = new MockHttpServletResponse();
        dispatcher.service(sent, response);
        if (response.getStatus() != 200) {
            throw new IllegalStateException(request + " gave " + response.getStatus());
        }
        return response;
    }

    private static Rounds.Turn onTomcat(ConfigurableApplicationContext context, Request request) throws Exception {
        Path script = Files.createTempFile("request", ".lua");
        script.toFile().deleteOnExit();
        String settings = "wrk.method, wrk.path, wrk.headers.Accept = '%s', '%s', '%s'\n"
                .formatted(request.method(), request.path(), JSON);
        if (!request.body().isEmpty()) {
            settings += "wrk.body, wrk.headers['Content-Type'] = [[%s]], '%s'\n".formatted(request.body(), JSON);
        }
        Files.writeString(script, settings);
        return () -> 1e9 / Wrk.rate(context, script, 1);
    }
}
