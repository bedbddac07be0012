package io.luminova.acceptance.cli;

import static io.luminova.acceptance.cli.CommandApplication.printed;
import static io.luminova.acceptance.cli.CommandApplication.words;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.cli.CommandResult;
import io.luminova.cli.Commands;
import io.luminova.cli.Option;
import io.luminova.cli.Terminal;
import io.luminova.routing.Group;
import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import io.luminova.routing.Status;
import io.luminova.testing.TestApplication;
import jakarta.validation.constraints.Max;
import java.io.IOException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.convert.converter.Converter;
import org.springframework.util.unit.DataSize;
import org.springframework.validation.annotation.Validated;

@SpringBootTest(
        webEnvironment = SpringBootTest.WebEnvironment.NONE,
        properties = {
            "luminova.routing.placeholders.slug=[a-z-]+",
            "greeting=hi",
            "max.size=2",
            "spring.application.name=shop",
            "spring.application.version=1.2"
        })
class CommandLineTest {
    @TestApplication
    @Import({Shop.class, Proxied.class, Guarded.class})
    static class App {
        @Bean
        Converter<String, Sku> skus() {
            return text -> new Sku(text.toUpperCase(Locale.ROOT));
        }
    }

    record Sku(String code) {}

    @Group(value = "shop", description = "Runs the shop.")
    static class Shop {
        @Route(value = "list", description = "Lists 100% of ${all}.", aliases = "ls")
        @Route("list/limit/(:int)")
        @Route("list/limit/(:int)/per-page/(:int)")
        void list(Integer perPage, Optional<Integer> limit, Terminal terminal) {
            terminal.write(limit.orElse(null) + " " + perPage);
        }

        @Route("show/(:int)")
        String byId(long id) {
            return "id " + id;
        }

        @Route("show/(:slug)")
        String bySlug(String slug) {
            return "slug " + slug;
        }

        @Route("echo/(:value)")
        @Route("path/(:path)")
        @Route("text/(:string)")
        @Route("regex/([a-z/%;]+)")
        @Route("number/(:number)")
        String echo(String text) {
            return "<" + text + ">";
        }

        @Route("cache/clear")
        String clear(@Value("${greeting}") String greeting, Optional<Runnable> absent) {
            return greeting + absent.isPresent();
        }

        @Route("on/{day}/{date}")
        String on(LocalDate date, DayOfWeek day) {
            return day + " " + date;
        }

        @Route("order")
        String order(
                @Option(
                                names = {"--item", "-i"},
                                description = "100% ${wool}.",
                                required = true)
                        Sku item,
                @Option(defaultValue = "1") @Max(9) int count,
                @Option("-v") boolean verbose,
                @Option List<String> tag,
                @Option Optional<DayOfWeek> day,
                @Option("h") String host) {
            return item.code() + " " + count + " " + verbose + " " + tag.size() + tag + " " + day.orElse(null) + " "
                    + host;
        }

        @Route("free/(:?string)")
        String free(String word, Terminal terminal) {
            return word + " " + Stream.of("a").map(unused -> name(terminal)).toList() + " "
                    + terminal.getOption("--force");
        }

        private static String name(Terminal terminal) {
            return terminal.getAnyOption("name", "n");
        }

        @Route("purge/(:optional)")
        String purge(
                String filter,
                @Option(names = {"--dry-run", "-n"}) boolean dryRun,
                @Option(names = {"--text", "-t"}) String text,
                @Option("-d") String depth,
                Terminal terminal) {
            return filter + " " + dryRun + " " + text + " " + terminal.getOption("other");
        }

        @Route("drop/(:optional)")
        @Route("trim/rows/(:?int)")
        String drop(
                String table,
                @Option boolean dryRun,
                @Option String tenant,
                @Option Double hours,
                @Option DataSize maxSize) {
            return table + " " + dryRun + " " + tenant;
        }

        @Route("open")
        String open(@Option boolean dryRun, @Option boolean keepAll, Terminal terminal) {
            return dryRun + " " + terminal.getOption(dryRun ? "keep" : "zone");
        }

        @Route("deploy")
        String deploy(@Option(required = true) String env, @Value("${keep.all:false}") boolean unused) {
            return env;
        }

        @Route("exit/(:int)")
        int exit(int code) {
            return code;
        }

        @Route("status/{status}")
        Status status(Status status) {
            return status;
        }

        @Route("fail")
        void fail() throws IOException {
            throw new IOException("Disk\nfull \033[2J");
        }

        @Route("table")
        void table(Terminal terminal) {
            terminal.table(
                    List.of("ID", "TITLE", "BY"),
                    List.of(List.of(1, "日本語", "a"), Arrays.asList(200, "x\ny\033", null), List.of(3, "e\u0301", "c")));
        }
    }

    interface Api {
        @Route(value = "hello", group = "proxied")
        String hello(@Option("--name") String name);
    }

    @Validated
    static class Proxied implements Api {
        @Override
        public String hello(String name) {
            return "hello " + name;
        }
    }

    @Group("vault")
    static class Guarded {
        @Route(middleware = Middleware.CLI_GUARD, except = "peek")
        Boolean guard(@Option String key) {
            if ("boom".equals(key)) {
                throw new IllegalStateException("No vault");
            }
            return key == null ? null : key.equals("right");
        }

        @Route("open")
        @Route(value = "peek", aliases = "glance")
        String open() {
            return "gold";
        }
    }

    @Autowired
    Commands commands;

    @ParameterizedTest
    @CsvSource(delimiterString = "->", quoteCharacter = '`', textBlock = """
            shop list -> null null
            shop ls -> null null
            shop list limit 10 -> 10 null
            shop list --limit=10 -> 10 null
            shop list --limit 10 -> 10 null
            shop list per-page=5 limit 010 -> 10 5
            --spring.profiles.active=x shop --stacktrace list --a.b=c limit=1 -> 1 null
            shop show 7 -> id 7
            shop show id=7 -> id 7
            shop show my-post -> slug my-post
            shop echo 'a = b/c, %41;' -> <a = b/c, %41;>
            shop echo=a=b -> <a=b>
            shop echo '' -> <>
            shop echo @pom.xml -> <@pom.xml>
            shop echo -- --help -> <--help>
            shop echo -- text=x -> <text=x>
            shop path a.txt -> <a.txt>
            shop path ../a//b/ -> <../a//b/>
            shop text '.. é%2F' -> <.. é%2F>
            shop regex /a%;/ -> </a%;/>
            shop number -1.5 -> <-1.5>
            shop cache clear -> hifalse
            shop on date=2030-01-02 monday -> MONDAY 2030-01-02
            shop order -i a -> A 1 false 0[] null null
            shop order -vi a --count 3 -h box -> A 3 true 0[] null box
            shop order item=a --tag x,y --tag=${user.home} --day friday -> A 1 false 2[x,y, ${user.home}] FRIDAY null
            shop order -i @pom.xml -v=false -h= -> `@POM.XML 1 false 0[] null `
            shop free -n 'a b' --force -> null [a b] true
            shop free x --force --name=y -> x [y] true
            shop purge --text=-tall -> null false -tall null
            shop purge -nt=--dry-run -> null true --dry-run null
            shop purge text=-- --dry-run=FALSE -> null false -- null
            shop purge -t-n x=y --other=1 -> x=y false -n 1
            shop purge --text '-- Ann' -- –dry-run -> –dry-run false -- Ann null
            shop drop -> null false null
            shop drop --table users dry-run=true -> users true null
            shop drop --tenant=dry-run=true -- dry-run -> dry-run false dry-run=true
            shop drop table=tabel=users --tenant a=b -> tabel=users false a=b
            shop drop tables --tenant= --hours=1.5 --max-size '1 MB' -> `tables false `
            shop open --zone a -> false a
            shop open --keep a dry-run=true -> true a
            shop open --keep dry-run=true -> true true
            shop deploy --env=a --keep.all=true -> a
            shop deploy --env=a --max.size=1 -> a
            proxied hello --name you -> hello you
            vault open --key right -> gold
            vault peek -> gold
            vault glance -> gold
            """)
    void aCommandLineGivesItsValues(String line, String output) {
        assertThat(commands.run(words(line))).isEqualTo(printed(output));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "->", quoteCharacter = '`', textBlock = """
            shpo list -> There is no group of commands "shpo". Did you mean "shop"?
            list -> There is no group of commands "list". Did you mean "shop list"?
            whatever -> There is no group of commands "whatever". The groups are: luminova, proxied, shop, vault.
            vault -> The group vault needs a command. Its commands are: glance, open, peek.
            shop lits -> The group shop has no command "lits". Did you mean "list"?
            help shop lits -> The group shop has no command "lits". Did you mean "list"?
            shop list limit=ten -> "ten" is no value for limit, which takes a whole number, in digits.
            shop list limit=1/ -> "1/" is no value for limit, which takes a whole number, in digits.
            shop list limit=99999999999 -> "99999999999" is no value for limit, which takes a whole number up to 2147483647.
            shop list limit -> The value for limit is missing. It takes a whole number, in digits.
            shop list per-page=2 -> The value for limit is missing. It takes a whole number, in digits.
            shop list limt=1 -> Unexpected argument "limt=1". Did you mean "limit"?
            shop list limit=1 limit=2 -> The value for limit is given twice.
            shop list=3 -> Unexpected argument "list=3". Did you mean "limit"?
            shop list --dry-run -> Unknown option "--dry-run".
            shop show -> The value for id is missing. It takes a whole number, in digits.
            shop show 1 2 -> Unexpected argument "2".
            shop text a/b -> "a/b" is no value for text, which takes text that is not empty and has no slash.
            shop cache -> The word "clear" is missing.
            shop cache claer -> Unexpected argument "claer". Did you mean "clear"?
            shop on monday 02.01.2030 -> "02.01.2030" is no value for date, which takes a date, such as 2030-12-31.
            shop status fine -> "fine" is no value for status, which takes one of success, error, silence.
            shop order -> Missing required option: '--item=<item>'.
            shop order -i -> Missing required parameter for option '--item' (<item>).
            shop order -i a --cuont=2 -> Unknown option "--cuont". Did you mean "--count"?
            shop order -i a --count= -> "" is no value for --count, which takes a whole number up to 2147483647.
            shop order -i a --count=10 -> Invalid --count: must be less than or equal to 9
            shop order -i a -i b -> Option '--item' (<item>) should be specified only once.
            shop purge --dry-run= -> "" is no value for --dry-run, which takes true, false or no value.
            shop purge dry-run= -> "" is no value for --dry-run, which takes true, false or no value.
            shop purge -n= -> "" is no value for --dry-run, which takes true, false or no value.
            shop purge --dry-run=null -> "null" is no value for --dry-run, which takes true, false or no value.
            shop purge --dry.run -> Unknown option "--dry.run". Did you mean "--dry-run"?
            shop purge --dry.run=true -> Unknown option "--dry.run". Did you mean "--dry-run"?
            shop purge --dryRun -> Unknown option "--dryRun". Did you mean "--dry-run"?
            shop purge --dry-rnu -> Unknown option "--dry-rnu". Did you mean "--dry-run"?
            shop purge -dry-run -> Unknown option "-dry-run". Did you mean "--dry-run"?
            shop purge —dry-run -> Unknown option "—dry-run". Did you mean "--dry-run"?
            shop purge dry_run=true -> Unknown option "dry_run". Did you mean "--dry-run"?
            shop purge -nx -> Unknown option "-nx".
            shop purge --help=true -> --help takes no value.
            shop purge --text --dry.run -> Missing required parameter for option '--text' (<text>). If "--dry.run" is its value, write "--text=--dry.run".
            shop purge --text -n -> Missing required parameter for option '--text' (<text>). If "-n" is its value, write "--text=-n".
            shop list --per.page=5 limit=1 -> Unknown option "--per.page". Did you mean "--per-page"?
            shop purge --server.port 8081 -> Unknown option "--server.port". A property of Spring's needs its value after "=". If "8081" is the value of "--server.port", write "--server.port=8081".
            --server.port 8081 -> There is no group of commands "8081". The groups are: luminova, proxied, shop, vault. If "8081" is the value of "--server.port", write "--server.port=8081".
            vault --key right open -> The group vault has no command "right". Its commands are: glance, open, peek. If "right" is the value of "--key", write "--key=right".
            shop list --version -> Unknown option "--version".
            shop drop --table -> The value for table is missing. It takes any text.
            shop drop --table --dry-run -> The value for table is missing. It takes any text.
            shop drop --dry-run false -> Unexpected argument "false". If "false" is the value of "--dry-run", write "--dry-run=false".
            shop purge –n -> Unknown option "–n". Did you mean "-n"?
            shop trim rows -> The value for rows is missing. It takes a whole number, in digits.
            shop drop tabel=users -> Unexpected argument "tabel=users". Did you mean "table"? If it is a value, put "--" in front of it.
            shop drop dry-run -> Unexpected argument "dry-run". Did you mean "--dry-run"? If it is a value, put "--" in front of it.
            shop drop dry=true -> Unexpected argument "dry=true". Did you mean "--dry-run"? If it is a value, put "--" in front of it.
            shop drop --tenant dry-run=true -> The value for --tenant is missing. If "dry-run=true" is its value, write "--tenant=dry-run=true".
            shop drop --tenant —dry-run -> The value for --tenant is missing. If "—dry-run" is its value, write "--tenant=—dry-run".
            shop drop --tenant table=a -> The value for --tenant is missing. If "table=a" is its value, write "--tenant=table=a".
            shop drop --table dry-run -> The value for table is missing. If "dry-run" is its value, write "table=dry-run".
            shop drop --hours 2d -> "2d" is no value for --hours, which takes a value of the type Double.
            shop drop --max-size '1 2MB' -> "1 2MB" is no value for --max-size, which takes a value of the type DataSize.
            shop order -i a --count '1 2' -> "1 2" is no value for --count, which takes a whole number up to 2147483647.
            shop deploy --env= -> Option '--env' (<env>) is required, and cannot be empty.
            shop purge --dry -> Unknown option "--dry". Did you mean "--dry-run"?
            shop open --dry -> Unknown option "--dry". Did you mean "--dry-run"?
            shop purge --version -> Unknown option "--version".
            shop open --version -> Unknown option "--version".
            shop free --nmae=x -> Unknown option "--nmae". Did you mean "--name"?
            shop list --dry.run=true -> Unknown option "--dry.run". If it is a property, give it a default in application.properties.
            shop free -n a -n b -> The option "-n" is given twice.
            """)
    void wrongUsageNamesItsCause(String line, String message) {
        CommandResult result = commands.run(words(line));
        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
        assertThat(result.err().lines().findFirst()).hasValue(message);
        assertThat(result.err().lines().skip(1)).allMatch(rest -> rest.matches("(Usage|   or): shop .*"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--version", "-V"})
    void theVersionIsTheApplications(String option) {
        assertThat(commands.run(option)).isEqualTo(printed("shop 1.2"));
    }

    @Test
    void anOptionThatTheCommandNeverAskedForIsPointedOut() {
        assertThat(commands.run("shop", "open", "--nmae=x").err())
                .isEqualTo("The command did not use the option \"--nmae\".\n");
    }

    @ParameterizedTest
    @CsvSource({"shop exit 42,42", "shop status success,0", "shop status silence,0", "shop status error,1"})
    void theResultIsTheExitCode(String line, int exitCode) {
        assertThat(commands.run(words(line))).isEqualTo(new CommandResult(exitCode, "", ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"vault open", "vault open --key wrong", "vault open --key boom", "vault open --key=--help"})
    void onlyAClearYesOpensAGuard(String line) {
        CommandResult result = commands.run(words(line));
        assertThat(result.exitCode()).isEqualTo(1);
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).hasLineCount(1);
    }

    @Test
    void anExceptionIsOneLineUnlessTheStackIsAskedFor() {
        assertThat(commands.run("shop", "fail")).isEqualTo(new CommandResult(1, "", "Error: Disk full \\u001b[2J\n"));
        assertThat(commands.run("shop", "fail", "--stacktrace").err()).contains("java.io.IOException", "Shop.fail(");
    }

    @Test
    void aTableStaysAlignedWhateverItsCellsHold() {
        assertThat(commands.run("shop", "table").out())
                .isEqualTo("ID   TITLE      BY\n1    日本語     a\n200  x y\\u001b\n3    e\u0301          c\n");
    }

    @Test
    void helpIsGeneratedAtEveryLevelAndNeverGuarded() {
        assertThat(commands.run("help").out())
                .contains(
                        "shop: Runs the shop.",
                        "  list limit=<int> per-page=<int>",
                        "Lists 100% of ${all}.",
                        "An alias of list.",
                        "  audit");
        assertThat(commands.run("shop", "--help").out())
                .contains("Usage: shop <command>", "  show <id>", "  free [<word>]")
                .doesNotContain("vault");
        assertThat(commands.run("shop", "order", "--help").out())
                .contains(
                        "Usage: shop order --item=<item> [options]",
                        "-i, --item=<item>",
                        "100% ${wool}. Required.",
                        "Default: 1",
                        "One of monday");
        assertThat(commands.run("vault", "open", "-h"))
                .isEqualTo(commands.run("help", "vault", "open"))
                .satisfies(help -> {
                    assertThat(help.exitCode()).isZero();
                    assertThat(help.out()).contains("--key").doesNotContain("gold");
                });
    }
}
