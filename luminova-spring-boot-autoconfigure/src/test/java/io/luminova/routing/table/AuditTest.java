package io.luminova.routing.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.Verb;
import io.luminova.routing.pattern.PatternParser;
import io.luminova.routing.pattern.RoutePath;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Holds the audit's automata against the table's own lookup. */
class AuditTest {
    private static final List<String> PIECES = List.of(
            "/a",
            "/1",
            "/(:int)",
            "/([a1]+)",
            "/([ab])",
            "/([0-9])",
            "/(:alphabet)",
            "/(:string)",
            "/(:?int)",
            "/(:mixed)",
            "/a(:string)",
            "/(:string)1",
            "/(:any)",
            "/(:root)",
            "/((?!a).*)");
    private static final List<String> WORDS = List.of("a", "b", "1", "11", "a1", "ab", "-");
    private static final List<RoutePath> PATHS = Stream.concat(
                    Stream.of("/", "/a/a/a", "/1/1/1"),
                    WORDS.stream()
                            .flatMap(first -> Stream.concat(
                                    Stream.of("/" + first), WORDS.stream().map(second -> "/" + first + "/" + second))))
            .map(RoutePath::parse)
            .toList();
    private static final PatternParser PARSER = new PatternParser(Map.of());

    @Property(tries = 150, seed = "3")
    void everyFindingHoldsAndNoTieIsMissed(@ForAll long seed) {
        Random random = new Random(seed);
        List<RouteDefinition> routes = IntStream.range(0, 2 + random.nextInt(10))
                .mapToObj(i -> route(i, random))
                .toList();
        RouteTable table = RouteTable.of(routes, PARSER);
        Audit audit = Audit.of(table);
        List<RouteDefinition> dead =
                audit.shadowed().stream().map(Audit.Shadowed::route).toList();
        assertThat(audit.unanalysed()).isEmpty();
        audit.shadowed().forEach(finding -> assertWins(table, finding.by().get(0), finding.route(), finding.example()));
        audit.ties().forEach(tie -> assertWins(table, tie.winner(), tie.loser(), tie.example()));
        for (RoutePath path : PATHS) {
            for (String method : List.of("GET", "POST", "PUT")) {
                List<RouteDefinition> matches = table.routes().all(method, path);
                assertThat(matches.stream().limit(1)).noneMatch(dead::contains);
                for (RouteDefinition loser : matches) {
                    RouteDefinition winner = matches.get(0);
                    if (!dead.contains(loser)
                            && Precedence.RANKING.compare(winner, loser) == 0
                            && !winner.pattern().equals(loser.pattern())) {
                        assertThat(audit.ties())
                                .as("%s %s", method, path)
                                .anyMatch(tie -> tie.winner().equals(winner)
                                        && tie.loser().equals(loser));
                    }
                }
            }
        }
    }

    @Test
    void aPatternWhoseAutomatonWouldExplodeIsListedAsNotAnalysed() {
        List<RouteDefinition> routes =
                List.of(route(1, "/([ab]*a[ab]{40})", Verb.GET), route(2, "/(?![ab]*a[ab]{40})(:string)", Verb.GET));
        assertThat(Audit.of(RouteTable.of(routes, PARSER)).unanalysed()).containsExactlyInAnyOrderElementsOf(routes);
    }

    private static void assertWins(
            RouteTable table, RouteDefinition winner, RouteDefinition loser, Audit.Example example) {
        assertThat(example).as("%s over %s", winner.pattern(), loser.pattern()).isNotNull();
        assertThat(table.routes().all(example.method(), RoutePath.parse(example.path())))
                .startsWith(winner)
                .contains(loser);
    }

    private static RouteDefinition route(int number, Random random) {
        String pattern = random.ints(1 + random.nextInt(2), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(Collectors.joining());
        Verb verb = List.of(Verb.GET, Verb.GET, Verb.POST, Verb.ANY).get(random.nextInt(4));
        return route(number, pattern, verb);
    }

    private static RouteDefinition route(int number, String pattern, Verb verb) {
        return new RouteDefinition(
                RouteDefinition.Kind.ROUTE,
                Set.of(verb),
                PARSER.parse(pattern),
                null,
                new Target.OfLambda(number, "line " + number),
                "",
                RouteConditions.NONE,
                0,
                List.of(),
                "",
                null,
                RouteDefinition.Reading.LUMINOVA);
    }
}
