package io.luminova.acceptance.routing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Routes;
import io.luminova.testing.RunningServer;
import io.luminova.testing.Sources;
import io.luminova.testing.Wire.Reply;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.thymeleaf.autoconfigure.ThymeleafAutoConfiguration;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** One application, once with Spring's annotations and once with ours. The differences are those of docs/reference/from-spring.md. */
class SameAsSpringTest {
    private static final List<String> PATHS = List.of(
            "/items",
            "/items",
            "/items",
            "/items/new",
            "/items/7",
            "/items/8",
            "/items/x",
            "/items/7/view",
            "/items/7/none",
            "/shops/a%20b/report",
            "/s/1/report",
            "/s/1",
            "/cars/van",
            "/cars/van;colour=red",
            "/cars;colour=no/van",
            "/cars/van;seats=3/x-y;colour=red,b%C3%BC",
            "/files/a.txt",
            "/files/a/b.txt",
            "/codes/a1",
            "/codes/a123",
            "/codes/.1",
            "/tree",
            "/tree/a/b",
            "/about/%C3%A9",
            "/pages/a%3Cb",
            "/accounts/1",
            "/accounts/1",
            "/none",
            "/edge/inherited/1",
            "/edge/inherited/x",
            "/edge/base",
            "/edge/slash",
            "/edge/slash/",
            "/edge/both",
            "/edge/both/",
            "/edge/page",
            "/edge/page/a",
            "/edge/rest",
            "/edge/rest/a/b",
            "/edge/rest/a/",
            "/edge/wild/1/2/3/4");
    private static final List<String> METHODS =
            List.of("GET", "GET", "GET", "GET", "HEAD", "POST", "POST", "PUT", "PATCH", "DELETE", "OPTIONS");
    private static final List<String> QUERIES =
            List.of("", "", "", "?q=+tea+", "?q=a&sort=name", "?sort=id", "?page=x", "?format=json");
    private static final List<List<String>> HEADERS = List.of(
            List.of(
                    "Accept: application/json",
                    "Accept: text/plain",
                    "Accept: text/*;q=0.5, application/json;q=0.4",
                    "Accept: image/png"),
            List.of("X-Mode: fast", "X-Mode: slow"),
            List.of("Origin: http://a.example", "Origin: http://b.example"),
            List.of("Version: 1", "Version: 1.2", "Version: 1.5", "Version: 2", "Version: 9", "Version: x"),
            List.of("If-None-Match: \"v1\"", "Accept-Language: de"));
    private static final List<List<String>> BODIES = List.of(
            List.of("application/json", "{\"name\":\"tea\",\"count\":2}"),
            List.of("application/json", "{"),
            List.of("application/json", ""),
            List.of("application/x-www-form-urlencoded", "name=tea&count=2"),
            List.of("application/x-www-form-urlencoded", "_method=delete"),
            List.of("text/plain", "text"),
            List.of("nonsense", "text"));

    @TempDir
    static Path folder;

    private static URLClassLoader springs;
    private static URLClassLoader ported;

    @ImportAutoConfiguration(ThymeleafAutoConfiguration.class)
    static class Templates {}

    @BeforeAll
    static void compile() throws IOException {
        String source = new ClassPathResource("Shop.java.txt", SameAsSpringTest.class).getContentAsString(UTF_8);
        springs = new Sources(folder.resolve("spring")).write("Shop", source).compile("-parameters");
        ported = new Sources(folder.resolve("ported"))
                .write("Shop", source.replaceAll("@(Get|Post|Put|Patch|Delete)Mapping", "@$1Route"))
                .compile("-parameters");
    }

    @AfterAll
    static void close() throws IOException {
        springs.close();
        ported.close();
    }

    private static RunningServer start(ClassLoader loader, String properties) {
        return RunningServer.start(
                RunningServer.application(ClassUtils.resolveClassName("shop.Shop", loader), Templates.class)
                        .resourceLoader(new DefaultResourceLoader(loader))
                        .properties("logging.level.org.springframework.web=error"),
                properties.split(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''        | shop.page=about
            /shop/app | server.servlet.context-path=/shop spring.mvc.servlet.path=/app shop.configured=true
            /v1       | shop.prefixed=true spring.main.lazy-initialization=true spring.mvc.problemdetails.enabled=true
            ''        | spring.mvc.apiversion.use.header=Version spring.mvc.apiversion.required=false spring.mvc.apiversion.supported=1.5
            ''        | spring.mvc.apiversion.use.header=Version spring.mvc.apiversion.default=1.2 shop.configured=true
            ''        | spring.mvc.contentnegotiation.favor-parameter=true spring.mvc.hiddenmethod.filter.enabled=true
            """)
    void aPortedApplicationAnswersAsBefore(String base, String properties) {
        Random random = new Random(properties.hashCode());
        Set<Integer> statuses = new TreeSet<>();
        Set<String> differences = new LinkedHashSet<>();
        try (RunningServer spring = start(springs, properties);
                RunningServer ours = start(ported, properties)) {
            assertThat(spring.context().getBean(Routes.class).list()).isEmpty();
            assertThat(ours.context().getBean(Routes.class).list()).hasSizeGreaterThan(20);
            for (int i = 0; i < 900; i++) {
                String method = any(METHODS, random);
                String line = method + " " + base + any(PATHS, random) + any(QUERIES, random);
                List<String> headers = new ArrayList<>();
                HEADERS.stream().filter(kind -> random.nextInt(5) < 2).forEach(kind -> headers.add(any(kind, random)));
                List<String> body = method.startsWith("P") ? any(BODIES, random) : List.of();
                if (!body.isEmpty()) {
                    headers.add("Content-Type: " + body.get(0));
                } else if (method.equals("OPTIONS") && random.nextBoolean()) {
                    headers.add("Access-Control-Request-Method: " + any(List.of("GET", "POST", "PUT"), random));
                }
                String[] sent = headers.toArray(String[]::new);
                String text = body.isEmpty() ? "" : body.get(1);
                Reply expected = spring.wire().sendBody(line, text, sent);
                Reply actual = ours.wire().sendBody(line, text, sent);
                statuses.add(expected.status());
                if (!comparable(expected).equals(comparable(actual))) {
                    differences.add(line + " " + headers + "\n  Spring: " + comparable(expected) + "\n  ported: "
                            + comparable(actual) + "\n");
                }
            }
        }
        assertThat(differences.stream().limit(12))
                .as("%d differences", differences.size())
                .isEmpty();
        assertThat(statuses).contains(200, 400, 404, 405, 406, 415);
    }

    private static <T> T any(List<T> options, Random random) {
        return options.get(random.nextInt(options.size()));
    }

    private static String comparable(Reply reply) {
        Map<String, Object> headers = new TreeMap<>();
        reply.headers().forEach((name, values) -> {
            Set<String> items = new TreeSet<>();
            values.forEach(value -> items.addAll(List.of(StringUtils.tokenizeToStringArray(value, ","))));
            switch (name.toLowerCase(Locale.ROOT)) {
                case "date", "content-length" -> items.clear();
                // Ours names the headers that have chosen the route.
                case "vary" -> items.removeAll(Set.of("Accept", "X-Mode"));
                // Ours lists HEAD and OPTIONS in a 405 too. Spring's refusal of an origin keeps the headers of the
                // error that it replaces.
                case "allow", "accept", "accept-patch" ->
                    items.removeIf(
                            item -> reply.status() == 403 || (reply.status() == 405 && item.matches("HEAD|OPTIONS")));
                case "cache-control" -> items.removeIf(item -> reply.status() == 403);
                default -> {}
            }
            if (!items.isEmpty()) {
                headers.put(name.toLowerCase(Locale.ROOT), items);
            }
        });
        return reply.status() + " " + headers + " "
                + reply.body()
                        .replaceAll("\"timestamp\":\"[^\"]*\"|<div id='created'>[^<]*", "")
                        // Spring lists these in no fixed order.
                        .replace("text/plain, application/json", "application/json, text/plain");
    }
}
