package io.luminova.bench;

import io.luminova.bench.RestTable.Row;
import io.luminova.testing.Sources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.springframework.util.StringUtils;

/** Writes and compiles an application that starts, asks its last route, prints how long the start took, and ends. */
final class StartupApplication {
    static final String MAIN_CLASS = "shop.Shop";
    static final String RESULT = "started in ";

    private static final int METHODS_PER_CLASS = 10;

    private static final String RULED_POST = """
            record Signup(
                    @io.luminova.validation.Rules("%s") String email,
                    @io.luminova.validation.Rules("%s") String username,
                    @io.luminova.validation.Rules("%s") Integer age,
                    @io.luminova.validation.Rules("%s") String password,
                    @io.luminova.validation.Rules("%s") String title) {}
            @io.luminova.routing.PostRoute("/signups")
            String signUp(@io.luminova.validation.Validate Signup signup) { return signup.title(); }
            """.formatted(
                    ValidationBenchmark.EMAIL,
                    ValidationBenchmark.USERNAME,
                    ValidationBenchmark.AGE,
                    ValidationBenchmark.PASSWORD,
                    ValidationBenchmark.TITLE);

    private static final String STANDARD_POST = """
            record Signup(
                    @#.NotBlank @#.Email String email,
                    @#.NotBlank @#.Size(min = 3, max = 20) @#.Pattern(regexp = "[A-Za-z0-9]+") String username,
                    @#.NotNull @#.Min(18) @#.Max(120) Integer age,
                    @#.NotBlank @#.Size(min = 8) String password,
                    @#.NotBlank @#.Size(max = 255) String title) {}
            @PostMapping("/signups")
            String signUp(@jakarta.validation.Valid @RequestBody Signup signup) { return signup.title(); }
            """.replace("#", "jakarta.validation.constraints");

    private StartupApplication() {}

    /** Returns the folder of its classes. They have {@code @Route}, or else {@code @GetMapping} and its siblings. */
    static Path compile(Path folder, RestTable table, boolean withRoutes) throws IOException {
        return compile(folder, table, withRoutes, "");
    }

    private static Path compile(Path folder, RestTable table, boolean withRoutes, String more) throws IOException {
        List<Row> rows = table.rows();
        Row last = rows.get(rows.size() - 1);
        Sources sources = new Sources(folder).write("Shop", mainClass(last));
        for (int i = 0; i < rows.size(); i += METHODS_PER_CLASS) {
            String name = "Controller" + i / METHODS_PER_CLASS;
            String methods = rows.subList(i, Math.min(i + METHODS_PER_CLASS, rows.size())).stream()
                    .map(row -> handler(row, withRoutes))
                    .collect(Collectors.joining("\n"));
            sources.write(
                    name,
                    "package shop; import org.springframework.web.bind.annotation.*; @RestController class " + name
                            + " {\n" + methods + more + "}");
        }
        sources.compile("-parameters").close();
        return folder.resolve("classes");
    }

    /** Like {@link #compile}, with one more handler: a POST of five fields, under {@code @Rules} or the standard constraints. */
    static Path compileWithPost(Path folder, RestTable table, boolean withRoutes) throws IOException {
        return compile(folder, table, withRoutes, withRoutes ? RULED_POST : STANDARD_POST);
    }

    private static String mainClass(Row asked) {
        return """
            package shop;

            @org.springframework.boot.autoconfigure.SpringBootApplication
            public class Shop {
                public static void main(String[] arguments) throws Exception {
                    long begin = System.nanoTime();
                    var context = org.springframework.boot.SpringApplication.run(Shop.class,
                            "--server.address=127.0.0.1", "--server.port=0", "--spring.main.banner-mode=off");
                    long started = System.nanoTime();
                    String port = context.getEnvironment().getProperty("local.server.port");
                    var request = (java.net.HttpURLConnection)
                            java.net.URI.create("http://127.0.0.1:" + port + "%s").toURL().openConnection();
                    request.setRequestMethod("%s");
                    String answer = new String(request.getInputStream().readAllBytes());
                    if (!answer.equals("%s")) {
                        throw new IllegalStateException("The wrong route answered: " + answer);
                    }
                    System.out.println("%s" + (started - begin) + " " + (System.nanoTime() - started));
                    System.exit(0);
                }
            }
            """.formatted(asked.pattern().replaceAll("\\{\\w+}", "7"), asked.method(), asked.name(), RESULT);
    }

    private static String handler(Row row, boolean asRoute) {
        String annotation = asRoute
                ? "@io.luminova.routing.Route(value = \"%s\", methods = io.luminova.routing.Verb.%s)"
                        .formatted(row.pattern(), row.method())
                : "@%sMapping(\"%s\")"
                        .formatted(StringUtils.capitalize(row.method().toLowerCase(Locale.ROOT)), row.pattern());
        String parameters = row.variables().stream()
                .map(name -> (asRoute ? "String " : "@PathVariable String ") + name)
                .collect(Collectors.joining(", "));
        return "%s String %s(%s) { return \"%s\"; }".formatted(annotation, row.name(), parameters, row.name());
    }
}
