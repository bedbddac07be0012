package io.luminova.cli.builtin;

import static io.luminova.acceptance.cli.CommandApplication.words;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.acceptance.cli.CommandApplication;
import io.luminova.acceptance.cli.Site;
import io.luminova.cli.CommandResult;
import io.luminova.cli.Commands;
import io.luminova.routing.RouteConfigurer;
import io.luminova.testing.TestApplication;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Import;
import org.springframework.web.servlet.function.ServerResponse;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.NONE, properties = "server.servlet.context-path=/app")
class BuiltInCommandsTest {
    @TestApplication
    @Import({Site.Api.class, Site.Pages.class, Site.Tools.class})
    static class App {}

    @Autowired
    Commands commands;

    private String output(String line) {
        CommandResult result = commands.run(words(line));
        assertThat(result.err()).isEmpty();
        assertThat(result.exitCode()).isZero();
        return result.out();
    }

    private static String squeezed(String text) {
        return text.replaceAll(" +", " ");
    }

    @Test
    void routesListsEveryKindOfDeclaration() {
        assertThat(squeezed(output("luminova routes")))
                .contains(
                        "Routes (7)\nMETHOD PATTERN HANDLER NAME NOTES\n",
                        "GET /api/posts/{id:(:int)} Site.Api#show post\n",
                        "POST|PUT /api/posts Site.Api#create consumes application/json; produces text/plain\n",
                        "ANY /(:any) Site.Pages#rest less /api\n",
                        "before ANY /api/(:root) Site.Api#throttle order -1\nbefore ANY /api/posts/(:root) Site.Api#token except /api/posts/latest\n",
                        "ANY /api/(:root) Site.Api#failure every error\n",
                        "tools sweep/days/(:int) Site.Tools#sweep Sweeps.\n",
                        "tools Site.Tools#guard order 2; except sweep\n");
        assertThat(output("luminova routes CREATE")).contains("Routes (1)").doesNotContain("Middleware", "NAME");
    }

    @Test
    void routesAsJsonIsAllThatIsPrinted() {
        JsonNode listing = JsonMapper.shared().readTree(output("luminova routes --json"));
        assertThat(listing.propertyNames())
                .containsExactly("format", "routes", "middleware", "errors", "commands", "guards");
        assertThat(listing.get("routes")
                        .valueStream()
                        .map(route -> route.get("pattern").asString()))
                .hasSize(7)
                .containsSubsequence("/api/posts/{id:(:int)}", "/api/posts/(:string)", "/(:any)");
        assertThat(listing.at("/middleware/1/except/0").asString()).isEqualTo("/api/posts/latest");
    }

    @Test
    void matchExplainsTheWholeWayOfARequest() {
        assertThat(squeezed(output("luminova match get https://example.com/app/api/posts/%37?a=b")))
                .startsWith("""
                Request GET /api/posts/7, below /app
                Route GET /api/posts/{id:(:int)}, named post
                Handler io.luminova.acceptance.cli.Site$Api#show
                Captures id = "7"
                Beats GET /api/posts/(:string) Site.Api#show segment 3: {id:(:int)} ranks above (:string)
                Ruled out ANY /(:any) Site.Pages#rest outside its prefix /(:root) less /api
                Before 1. ANY /api/(:root) Site.Api#throttle
                 2. ANY /api/posts/(:root) Site.Api#token
                After No middleware.
                On error 1. ANY /api/(:root) Site.Api#failure every error
                """);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "->", quoteCharacter = '`', textBlock = """
            DELETE /api/posts/7 -> None (405)
            DELETE /api/posts/7 -> Site.Api#show not for DELETE
            DELETE /api/posts/7 -> 1. DELETE /api/posts/(:int) Site.Api#gone missing pages
            OPTIONS /api/posts/7 -> OPTIONS is answered
            HEAD /api/posts/7 -> Route GET /api/posts/{id
            /api/posts/latest -> Site.Api#token skipped: except /api/posts/latest
            /x/../api/posts/latest -> matches no route
            /x/../api/posts/latest -> 2. ANY /api/posts/(:root) Site.Api#token
            POST /api/posts -> Only if The request fits: consumes application/json
            POST /api/posts -> After 1. POST /api/posts Site.Api#stamp
            /api/posts/7/ -> With Spring Security, the answer is a redirect
            /api/psts/7 -> segment 2: "psts" is not posts
            /api/p/x -> segment 3: "x" is not (:int)
            localhost:8080/api/posts/7 -> Route GET /api/posts/{id
            HEAD example.com/app/api/posts/7?a=b -> Route GET /api/posts/{id
            [::1]:8080/api/posts/7 -> Route GET /api/posts/{id
            127.0.0.1:8080 -> Route GET /
            /app -> Route GET /
            """)
    void matchSaysWhy(String request, String reason) {
        assertThat(squeezed(output("luminova match " + request))).contains(reason);
    }

    @ParameterizedTest
    @CsvSource({
        "match GTE /a,Did you mean GET?",
        "match GET,starts with a slash",
        "match api/posts,starts with a slash",
        "match,missing",
        "routes --jsno,Did you mean \"--json\"?",
        "audit --fix,Unknown option",
        "export --class=new,name of the class",
        "export --package=a..b,name of the package",
        "completion --name=a;b,name of a program"
    })
    void aWrongValueIsWrongUsage(String line, String message) {
        CommandResult result = commands.run(words("luminova " + line));
        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains(message);
    }

    @Test
    void auditReportsEachKindOfFindingAndFails() {
        RouteConfigurer routes = router -> {
            List<String> patterns =
                    List.of("/n/(:int)", "/n/([0-9]{4})", "/t/([a-c]+)", "/t/([c-e]+)", "/r/((a|b)\\2)", "/e/((?!x)x)");
            patterns.forEach(pattern ->
                    router.get(pattern, request -> ServerResponse.ok().body(pattern)));
            router.middleware("POST", "/n/(:root)", request -> true);
            router.middleware("ANY", "/t/(:root)", request -> true).except("/t/(:alphabet)");
            router.middleware("ANY", "/r/(:root)", request -> true);
        };
        CommandApplication.with().withBean(RouteConfigurer.class, () -> routes).run(context -> {
            CommandResult result = context.getBean(Commands.class).run("luminova", "audit");
            assertThat(result.exitCode()).isEqualTo(1);
            assertThat(squeezed(result.out().replaceAll(" \\(lambda at \\S+\\)", "")))
                    .contains(
                            "Routes that can never win (2)",
                            "GET /n/([0-9]{4})\n loses to GET /n/(:int)\n example GET /n/1111\n",
                            "GET /e/((?!x)x)\n matches no path\n",
                            "tie-break settles (1)\n GET /t/([c-e]+)\n loses to GET /t/([a-c]+)\n example GET /t/c\n",
                            "covers no route (2)",
                            "POST /n/(:root)",
                            "ANY /t/(:root)",
                            "Not analysed (1)\n GET /r/((a|b)\\2)\n",
                            "5 findings in 6 routes");
        });
    }

    @Test
    void auditPassesASoundTable() {
        assertThat(output("luminova audit")).contains("No findings in 7 routes");
    }

    @ParameterizedTest
    @EnabledOnOs(OS.LINUX)
    @CsvSource({"too,tools", "luminova ma,match", "tools sweep --dr,--dry-run", "tools sweep da,days"})
    void bashCompletesWithTheScript(String typed, String completed, @TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("script"), output("luminova completion --name blog"));
        Process bash = new ProcessBuilder(
                        "bash",
                        "-c",
                        "source ./script; COMP_LINE=$1; COMP_WORDS=($1); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _complete_blog; echo ${COMPREPLY[@]}",
                        "bash",
                        "blog " + typed)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(bash.getInputStream().readAllBytes(), UTF_8).strip())
                .isEqualTo(completed);
    }
}
