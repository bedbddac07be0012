package io.luminova.routing.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Routes;
import io.luminova.routing.Verb;
import io.luminova.routing.pattern.PathSet;
import io.luminova.routing.pattern.PatternParser;
import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.pattern.RoutePattern;
import io.luminova.web.DefaultRoutes;
import io.luminova.web.invoke.ServletPathViews;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.springframework.context.support.StaticApplicationContext;

/** Holds the tree against one regular expression per route, written here independently of the parser. */
class RouteTableTest {
    private record Piece(String pattern, String regex, int rank) {}

    private record Reference(List<Piece> pieces, RouteDefinition route) {
        List<String> captures(String path) {
            Pattern regex = Pattern.compile(pieces.stream().map(Piece::regex).collect(Collectors.joining()));
            Matcher match = regex.matcher(path);
            if (!match.matches() && !match.reset(path + "/").matches()) {
                return null;
            }
            List<String> values = new ArrayList<>();
            for (Piece piece : pieces) {
                for (int i = 0; i < Pattern.compile(piece.regex()).matcher("").groupCount(); i++) {
                    String value = match.group(values.size() + 1);
                    values.add(value == null && piece.pattern().equals("/(:root)") ? "" : value);
                }
            }
            return values;
        }

        int[] rank() {
            return IntStream.range(0, 5)
                    .map(i -> i == 4
                            ? (route.verbs().contains(Verb.ANY) ? 1 : 0)
                            : i < pieces.size() ? pieces.get(i).rank() : 65)
                    .toArray();
        }
    }

    private static final List<Piece> PIECES = List.of(
            new Piece("/a", "/a", 10),
            new Piece("/b", "/b", 10),
            new Piece("/1", "/1", 10),
            new Piece("/a-(:int)", "/a-([0-9]+)", 20),
            new Piece("/(:string).(:string)", "/([^/]+)\\.([^/]+)", 20),
            new Piece("/(:int)", "/([0-9]+)", 31),
            new Piece("/(:float)", "/([+-]?[0-9]+\\.[0-9]+)", 32),
            new Piece("/(:version)", "/([0-9]+(?:\\.[0-9]+)+)", 33),
            new Piece("/(:number)", "/([+-]?[0-9]+(?:\\.[0-9]+)?)", 34),
            new Piece("/([a-b1]+)", "/([a-b1]+)", 40),
            new Piece("/([a-z]*)", "/([a-z]*)", 40),
            new Piece("/(:alphabet)", "/([a-zA-Z]+)", 51),
            new Piece("/(:alphanumeric)", "/([a-zA-Z0-9]+)", 52),
            new Piece("/(:username)", "/([\\w.-]+)", 53),
            new Piece("/(:string)", "/([^/]+)", 60),
            new Piece("/(:mixed)", "/([^/]*)", 70),
            new Piece("/(:optional)", "(?:/([^/]+))?", 70),
            new Piece("/(:?int)", "(?:/([0-9]+))?", 70),
            new Piece("/(:any)", "/(.*)", 80),
            new Piece("/(:path)", "/([^/]+(?:/[^/]+)+)", 80),
            new Piece("/(:root)", "(?:/(.*))?", 80),
            new Piece("/((?!b).*)", "/((?!b).*)", 80));
    private static final List<String> WORDS =
            List.of("a", "b", "1", "ab", "a-1", "1.2", "1.2.3", "-3", "Z9", "x_y", "é", "a b");
    private static final PatternParser PARSER = new PatternParser(Map.of());

    @Property(tries = 300, seed = "7")
    void theTreePicksWhatTheReferenceDoesInAnyOrderOfDeclaration(@ForAll long seed) {
        Random random = new Random(seed);
        List<Reference> references = Stream.generate(() -> reference(random))
                .limit(1 + random.nextInt(25))
                .toList();
        List<RouteDefinition> routes =
                new ArrayList<>(references.stream().map(Reference::route).toList());
        RouteTable table = RouteTable.of(routes, PARSER);
        Collections.shuffle(routes, random);
        RouteTable shuffled = RouteTable.of(routes, PARSER);
        for (int i = 0; i < 15; i++) {
            String text = path(random);
            RoutePath path = RoutePath.parse(text + (random.nextBoolean() ? "/" : ""));
            List<Reference> matching = references.stream()
                    .filter(reference ->
                            !reference.route().verbs().contains(Verb.POST) && reference.captures(text) != null)
                    .sorted(Comparator.comparing(Reference::rank, Arrays::compare))
                    .toList();
            RouteDefinition found = table.routes().first("GET", path);
            assertThat(shuffled.routes().first("GET", path)).isEqualTo(found);
            assertThat(table.routes().all("GET", path))
                    .as(text)
                    .containsExactlyInAnyOrderElementsOf(
                            matching.stream().map(Reference::route).toList());
            assertThat(found == null).isEqualTo(matching.isEmpty());
            for (Reference reference : matching) {
                assertThat(Arrays.asList(reference.route().pattern().match(path)))
                        .as("%s on %s", reference.route().pattern(), text)
                        .isEqualTo(reference.captures(text));
                if (reference.route().equals(found)) {
                    assertThat(reference.rank()).isEqualTo(matching.get(0).rank());
                    assertThat(Arrays.asList(table.routes().match("GET", path).captures()))
                            .isEqualTo(reference.captures(text));
                }
            }
        }
    }

    @Property(tries = 500, seed = "11")
    void urlAndMatchingAreInverse(@ForAll long seed) {
        Random random = new Random(seed);
        RouteDefinition route = reference(random).route();
        RouteTable table = RouteTable.of(List.of(route), PARSER);
        Routes routes = new DefaultRoutes(() -> table, new StaticApplicationContext(), new ServletPathViews(), "");
        for (int i = 0; i < 30; i++) {
            String[] captures =
                    route.pattern().match(RoutePath.parse(path(random).replace("_", "%25%3B%3F")));
            if (captures != null) {
                String url = routes.url("it", (Object[]) captures);
                assertThat(URI.create(url).getRawPath()).isEqualTo(url);
                assertThat(route.pattern().match(RoutePath.parse(url))).isEqualTo(captures);
            }
        }
    }

    @Property(tries = 60, seed = "13")
    void theAutomatonHoldsThePathsThatMatch(@ForAll long seed) {
        Random random = new Random(seed);
        RoutePattern pattern = reference(random).route().pattern();
        PathSet paths = SETS.of(pattern);
        for (int i = 0; i < 10; i++) {
            String text = path(random);
            assertThat(paths.and(SETS.of(PARSER.parse(text))).isEmpty())
                    .as("%s on %s", pattern, text)
                    .isNotEqualTo(pattern.matches(RoutePath.parse(text)));
        }
    }

    private static final PathSet.Factory SETS = new PathSet.Factory();

    private static String path(Random random) {
        return random.ints(random.nextInt(4), 0, WORDS.size())
                .mapToObj(i -> "/" + WORDS.get(i))
                .collect(Collectors.joining());
    }

    private static Reference reference(Random random) {
        List<Piece> pieces = random.ints(random.nextInt(4), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .toList();
        RoutePattern pattern = PARSER.parse(pieces.stream().map(Piece::pattern).collect(Collectors.joining()));
        Verb verb = List.of(Verb.GET, Verb.POST, Verb.ANY).get(random.nextInt(3));
        return new Reference(
                pieces,
                new RouteDefinition(
                        RouteDefinition.Kind.ROUTE,
                        Set.of(verb),
                        pattern,
                        null,
                        Target.BuiltIn.PAGE,
                        "it",
                        RouteConditions.NONE,
                        0,
                        List.of(),
                        "",
                        null,
                        RouteDefinition.Reading.LUMINOVA));
    }
}
