package io.luminova.acceptance.cli;

import static io.luminova.acceptance.cli.CommandApplication.printed;
import static io.luminova.acceptance.cli.CommandApplication.words;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.cli.CliSession;
import io.luminova.cli.CommandResult;
import io.luminova.cli.Commands;
import io.luminova.cli.Terminal;
import io.luminova.routing.Group;
import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.Router;
import io.luminova.routing.Status;
import io.luminova.upload.UploadedFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

/** What PHP Luminova's manual does with commands, once through annotations and once in code. */
@ParameterizedClass
@ValueSource(booleans = {true, false})
class PhpCounterpartsTest {
    @Group(name = "demo")
    static class Demo {
        private final Terminal terminal;

        Demo(Terminal terminal) {
            this.terminal = terminal;
        }

        @Route("hello")
        void hello() {
            terminal.write("Hello");
        }

        @Route(
                value = "demo",
                group = "demo",
                middleware = Middleware.CLI_GUARD,
                except = {"hello", "message", "user", "upload", "about", "info", "version", "release", "login", "logout"
                })
        Status online(CliSession session) {
            return session.isOnline() ? Status.SUCCESS : Status.ERROR;
        }

        @Route("list")
        @Route("list/limit/(:int)")
        String list(Optional<Integer> limit) {
            return "limit " + limit.orElse(0);
        }

        @Route("message")
        int message() {
            terminal.write(terminal.getAnyOption("message", "m"));
            return 0;
        }

        @Route("/user/(:username)")
        String profile(String username) {
            return username;
        }

        @Route("/upload")
        void upload() {
            UploadedFile file = UploadedFile.of(Path.of(terminal.getAnyOption("file", "f")));
            Path folder = Path.of(terminal.getAnyOption("destination", "d"));
            file.moveTo(folder.resolve(terminal.getAnyOption("name", "n", file.getName())));
            terminal.success("Stored");
        }

        @Route(value = "about", aliases = "info")
        @Route("version")
        @Route("release")
        String about() {
            return "about";
        }

        @Route("login")
        void login(CliSession session) {
            if (!session.isOnline()) {
                session.put("username", terminal.input("Name: "));
                session.login();
            }
            terminal.write("Online as " + session.get("username"));
        }

        @Route("logout")
        String logout(CliSession session) {
            String farewell = session.isOnline() ? "Goodbye, " + session.get("username") : "Already offline";
            session.logout();
            return farewell;
        }
    }

    static class Others {
        final List<String> guards = new ArrayList<>();

        @Route(group = "foo", middleware = Middleware.CLI_GLOBAL)
        int everywhere() {
            guards.add("global");
            return 0;
        }

        @Route(group = "foo", middleware = Middleware.CLI_GUARD, order = -5)
        void foo() {
            guards.add("foo");
        }

        @Route(value = "bar", group = "foo")
        @Route(value = "list", group = "blog")
        @Route(value = "add", group = "user")
        String plain() {
            return "ran";
        }

        @Route(value = "id/(:int)", group = "blog")
        @Route(value = "/list/limit/(:int)", group = "blog")
        @Route(value = "/get/id/(:string)", group = "blog")
        @Route(value = "users/limit/(:int)", group = "group-name")
        String one(String value) {
            return value;
        }

        @Route(value = "foo/(:int)/bar/(:string)", group = "blog")
        String two(int number, String text) {
            return number + text;
        }

        @Route(value = "filters/a/(:mixed)/b/(:optional)/c/(:float)/d/(:alphabet)/e/(:path)", group = "blog")
        String filters(String a, String b, double c, String d, String e) {
            return String.join("|", a, b, String.valueOf(c), d, e);
        }
    }

    static class InCode implements RouteConfigurer {
        @Override
        public void configure(Router router) {
            router.guard("global", "Others::everywhere");
            router.group("demo", demo -> {
                demo.guard("demo", "Demo::online")
                        .except(
                                "hello", "message", "user", "upload", "about", "info", "version", "release", "login",
                                "logout");
                Stream.of("hello", "list", "message", "upload", "login", "logout")
                        .forEach(name -> demo.command(name, "Demo::" + name));
                demo.command("list/limit/(:int)", "Demo::list");
                demo.command("/user/(:username)", "Demo::profile");
                demo.command("/about", "Demo::about").aliases("/info");
                demo.command("version", "Demo::about");
                demo.command("release", "Demo::about");
            });
            router.group("foo", foo -> {
                foo.guard("foo", "Others::foo").order(-5);
                foo.command("bar", "Others::plain");
            });
            router.group("user", user -> user.command("add", "Others::plain"));
            router.group("group-name", group -> group.command("users/limit/(:int)", "Others::one"));
            router.group("blog", blog -> {
                blog.command("list", "Others::plain");
                Stream.of("id/(:int)", "/list/limit/(:int)", "/get/id/(:string)")
                        .forEach(pattern -> blog.command(pattern, "Others::one"));
                blog.command("foo/(:int)/bar/(:string)", "Others::two");
                blog.command("filters/a/(:mixed)/b/(:optional)/c/(:float)/d/(:alphabet)/e/(:path)", "Others::filters");
            });
        }
    }

    @Parameter
    boolean annotations;

    @TempDir
    Path folder;

    private ApplicationContextRunner application() {
        ApplicationContextRunner runner = CommandApplication.with(Demo.class, Others.class)
                .withPropertyValues(
                        "luminova.routing.annotations=" + annotations, "luminova.cli.session-directory=" + folder);
        return annotations ? runner : runner.withUserConfiguration(InCode.class);
    }

    @Test
    void eachCommandLineReachesItsMethod() {
        application().run(context -> """
                demo hello -> Hello
                demo message='Hello world!' -> Hello world!
                demo message -m 'Hello world!' -> Hello world!
                demo user=peter1 -> peter1
                demo user --user=peter1 -> peter1
                demo user peter -> peter
                demo user username=peter -> peter
                demo about -> about
                demo info -> about
                demo version -> about
                demo release -> about
                foo bar -> ran
                user add -> ran
                blog list -> ran
                blog id=2 -> 2
                blog list limit=10 -> 10
                blog get id=my-post -> my-post
                group-name users limit=50 -> 50
                blog foo=1 bar=x -> 1x
                blog filters e=/path/to/foo d=abc c=-1.5 b= a='x/y z' -> x/y z||-1.5|abc|/path/to/foo
                """.lines().map(line -> line.split(" -> ", 2)).forEach(
                example -> assertThat(context.getBean(Commands.class).run(words(example[0])))
                        .as(example[0])
                        .isEqualTo(printed(example[1]))));
    }

    @Test
    void globalMiddlewareRunsFirstAndInEveryGroup() {
        application().run(context -> {
            context.getBean(Commands.class).run("foo", "bar");
            context.getBean(Commands.class).run("blog", "list");
            assertThat(context.getBean(Others.class).guards).containsExactly("global", "foo", "global");
        });
    }

    @Test
    void aLoginOutlivesTheApplicationAndOpensTheGuard() {
        application().run(context -> {
            Commands commands = context.getBean(Commands.class);
            assertThat(commands.run("demo", "list"))
                    .isEqualTo(new CommandResult(
                            1, "", "\"demo list\" was refused by the guard " + Demo.class.getName() + "#online.\n"));
            assertThat(commands.runWithInput("Zoë\r\n", "demo", "login").out()).isEqualTo("Online as Zoë\n");
        });
        application().run(context -> {
            Commands commands = context.getBean(Commands.class);
            assertThat(commands.run("demo", "login")).isEqualTo(printed("Online as Zoë"));
            assertThat(commands.run("demo", "list")).isEqualTo(printed("limit 0"));
            assertThat(commands.run("demo", "list", "limit=10")).isEqualTo(printed("limit 10"));
            assertThat(commands.run("demo", "logout")).isEqualTo(printed("Goodbye, Zoë"));
            assertThat(commands.run("demo", "logout")).isEqualTo(printed("Already offline"));
            assertThat(commands.run("demo", "list", "limit=10").exitCode()).isEqualTo(1);
        });
    }

    @Test
    void aLocalFileIsUploaded() throws IOException {
        Path source = Files.writeString(folder.resolve("notes.txt"), "text");
        Path assets = Files.createDirectory(folder.resolve("assets"));
        application()
                .run(context -> assertThat(context.getBean(Commands.class)
                                .run("demo", "upload", "--file=" + source, "--destination=" + assets))
                        .isEqualTo(printed("Stored")));
        assertThat(assets.resolve("notes.txt")).hasContent("text");
    }
}
