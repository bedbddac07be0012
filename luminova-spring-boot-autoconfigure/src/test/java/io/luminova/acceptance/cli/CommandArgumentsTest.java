package io.luminova.acceptance.cli;

import static io.luminova.acceptance.cli.CommandApplication.printed;
import static io.luminova.acceptance.cli.CommandApplication.words;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.cli.CommandResult;
import io.luminova.cli.Commands;
import io.luminova.cli.Option;
import io.luminova.cli.Terminal;
import io.luminova.routing.Group;
import io.luminova.routing.Route;
import io.luminova.testing.TestApplication;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.ExitCodeExceptionMapper;
import org.springframework.boot.ExitCodeGenerator;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.format.annotation.DurationFormat;

/** Lists, defaults, durations and negated flags, and what a failure says. */
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.NONE, properties = "shop.size=7")
class CommandArgumentsTest {
    static class OutOfStockException extends RuntimeException implements ExitCodeGenerator {
        private static final long serialVersionUID = 1L;
        private final int code;

        OutOfStockException(int code) {
            super("Out of stock");
            this.code = code;
        }

        @Override
        public int getExitCode() {
            return code;
        }
    }

    @TestApplication
    @Group("shop")
    static class App {
        @Bean
        static Duration pause() {
            return Duration.ofHours(1);
        }

        @Bean
        static ExitCodeExceptionMapper mapper() {
            return failure -> failure instanceof ArithmeticException ? 65 : 0;
        }

        @Route("check/(:path)")
        String check(List<Path> files, @Option boolean strict) {
            return files + " " + strict;
        }

        @Route("sum/(:alphabet)/(:?int)")
        String sum(String unit, int... numbers) {
            return unit + " " + numbers.length;
        }

        @Route("tag/labels/(:string)")
        String tag(List<String> labels, Terminal terminal) {
            return labels + " " + terminal.getOption("by");
        }

        @Route("beans/(:int)")
        String beans(List<Duration> pauses, Duration pause, int id) {
            return pauses + " " + pause + " " + id;
        }

        @Route("sleep/(:string)")
        String sleep(Duration time) {
            return time.toString();
        }

        @Route("sync")
        String sync(
                @Option(defaultValue = "${shop.dir:/srv}") Path dir,
                @Option(defaultValue = "${shop.size}") int size,
                @Option(defaultValue = "\\${name}") String template,
                @Option(defaultValue = "true") boolean cache) {
            return dir + " " + size + " " + template + " " + cache;
        }

        @Route("pick")
        String pick(
                @Option(defaultValue = "${shop.tags:a, b}") List<String> tags,
                @Option(defaultValue = "1,2") List<Integer> sizes,
                @Option(defaultValue = "a,b") List<String> texts) {
            return String.join("|", tags) + " " + sizes + " " + String.join("|", texts);
        }

        @Route("send")
        String send(@Option(defaultValue = "${shop.host}") String host) {
            return host;
        }

        @Route("wait")
        String await(
                @Option(defaultValue = "1m") Duration wait,
                @Option @DurationUnit(ChronoUnit.DAYS) Duration keep,
                @Option @DurationFormat(style = DurationFormat.Style.COMPOSITE) Duration total,
                @Option Period every) {
            return wait + " " + keep + " " + total + " " + every;
        }

        @Route("fail/(:alphabet)")
        void fail(String how) {
            throw switch (how) {
                case "own" -> new OutOfStockException(75);
                case "zero" -> new OutOfStockException(0);
                case "wrapped" -> new IllegalStateException("No order", new OutOfStockException(75));
                case "mapped" -> new ArithmeticException("Too much");
                case "plain" -> new UncheckedIOException(new IOException("Disk full"));
                default ->
                    new IllegalStateException("No import", new RuntimeException("x", new IOException("Disk full")));
            };
        }
    }

    @Autowired
    Commands commands;

    @ParameterizedTest
    @CsvSource(delimiterString = "->", quoteCharacter = '`', textBlock = """
            shop check a,b.txt -> [a,b.txt] false
            shop check a.txt 'b c.txt' --strict a.txt -> [a.txt, b c.txt, a.txt] true
            shop check a.txt -- --strict -> [a.txt, --strict] false
            shop check -- a files=b -> [a, files=b] false
            shop check files=a files=b -> [a, b] false
            shop pick -> a|b [1, 2] a,b
            shop pick --tags=c,d --sizes 3 -> c,d [3] a,b
            shop sum kg -> kg 0
            shop sum kg 1 2 3 -> kg 3
            shop tag labels a b labels=c --by=ann -> [a, b, c] ann
            shop beans 3 -> [PT1H] PT1H 3
            shop sleep 2h -> PT2H
            shop sync -> /srv 7 ${name} true
            shop sync --no-cache --dir=${shop.size} -> ${shop.size} 7 ${name} false
            shop send --host=a -> a
            shop wait -> PT1M null null null
            shop wait --wait 30s --keep 2 --total 1h30m --every 2w -> PT30S PT48H PT1H30M P14D
            shop wait --wait PT5S --every P1M -> PT5S null null P1M
            """)
    void aCommandLineGivesItsValues(String line, String output) {
        assertThat(commands.run(words(line))).isEqualTo(printed(output));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "->", quoteCharacter = '`', textBlock = """
            shop check -> The value for files is missing.
            shop check a.txt strict -> Did you mean "--strict"?
            shop check a.txt --strict false -> write "--strict=false"
            shop check a files=b -> "files=b" may be an item, or name one.
            shop check files=b a -> "files=b" may be an item, or name one.
            shop sum kg 1 two -> "two" is no value for numbers
            shop tag labels a --by ann b -> The option "--by" needs its value after "=".
            shop sync --no-cache=true -> --no-cache takes no value.
            shop sync --cache --no-cache -> should be specified only once
            shop sync --no-cahce -> Did you mean "--no-cache"?
            shop sync --no-dir -> Unknown option "--no-dir".
            shop send -> Missing required option: '--host=<host>'.
            shop wait --wait soon -> which takes a duration, such as 30s or 5m.
            shop wait --wait= -> which takes a duration
            """)
    void wrongUsageNamesItsCause(String line, String message) {
        CommandResult result = commands.run(words(line));

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains(message);
    }

    @Test
    void theHelpShowsListsDefaultsAndNegations() {
        assertThat(commands.run("shop", "--help").out()).contains("check <files>...");
        assertThat(commands.run("shop", "sync", "--help").out()).contains("Default: /srv", "--no-cache");
    }

    @Test
    void aListThatIsNotTheLastValueStopsTheStart() {
        CommandApplication.with(Copier.class)
                .run(context -> assertThat(context)
                        .getFailure()
                        .hasStackTraceContaining("only the last value of a pattern can fill a list"));
    }

    @Group("files")
    static class Copier {
        @Route("copy/(:path)/(:path)")
        void copy(List<Path> sources, Path target) {}
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            own     | 75 | Error: Out of stock
            zero    | 1  | Error: Out of stock
            mapped  | 65 | Error: Too much
            wrapped | 75 | Error: No order; Caused by: Out of stock; Add --stacktrace to see where it happened.
            deep    | 1  | Error: No import; Caused by: Disk full; Add --stacktrace to see where it happened.
            plain   | 1  | Error: Disk full; Add --stacktrace to see where it happened.
            """)
    void aFailureHasItsCodeAndItsRootCause(String how, int exitCode, String lines) {
        assertThat(commands.run("shop", "fail", how))
                .isEqualTo(new CommandResult(exitCode, "", lines.replace("; ", "\n") + "\n"));
    }
}
