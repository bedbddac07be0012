package io.luminova.acceptance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.cli.CommandResult;
import io.luminova.cli.Commands;
import io.luminova.cli.Option;
import io.luminova.routing.Group;
import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.Status;
import io.luminova.routing.Verb;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;

class CommandMistakesTest {
    @Group("blog")
    static class Faulty {
        @Route("a/x/(:int)/y/{y}")
        void one() {}

        @Route("a/y/(:string)/x/(:integer)")
        void two() {}

        @Route("(:int)")
        @Route("b/v(:int)")
        @Route("c/(:itn)")
        @Route(value = "d", methods = Verb.POST)
        @Route(value = "e", group = "luminova")
        void patterns() {}

        @Route("f")
        void unfilled(long id, StringJoiner noBean) {}

        @Route("g")
        @Route("g/(:int)")
        void primitive(int page) {}

        @Route("h")
        List<String> result(
                @Option("--help") boolean help,
                @Option(defaultValue = "many") int count,
                @Option("--count") String again) {
            return List.of();
        }

        @Route(middleware = Middleware.CLI_GUARD, group = "blgo")
        void unknownGroup() {}

        @Route(middleware = Middleware.CLI_GUARD, except = "login")
        String guard() {
            return "";
        }
    }

    @Test
    void oneReportListsEveryMistakeWithItsFix() {
        CommandApplication.with(Faulty.class)
                .withBean(RouteConfigurer.class, () -> router -> {
                    router.command("lost", terminal -> 0);
                    router.guard("nobody", terminal -> true);
                    router.group("blog", blog -> blog.get("/http", "Faulty::one"));
                })
                .run(context -> assertThat(context.getStartupFailure())
                        .hasMessageContainingAll(
                                "19 mistakes",
                                "is the same command",
                                "starts with the command's name",
                                "\"v(:int)\" is neither a name nor one value",
                                "Did you mean (:int)?",
                                "methods, consumes or produces",
                                "is reserved",
                                "\"long id\" cannot be filled",
                                "\"StringJoiner noBean\" cannot be filled",
                                "Optional<Integer>",
                                "This command returns List",
                                "cannot have the name \"--help\"",
                                "\"many\" is no value for --count",
                                "--count is declared twice",
                                "Did you mean \"blog\"?",
                                "This guard returns String",
                                "It excepts \"login\"",
                                "This command has no group",
                                "\"nobody\"",
                                "lies inside a group of commands"));
    }

    @Test
    void aGlobalGuardCoversTheBuiltInCommandsUnlessItExceptsThem() {
        CommandApplication.with()
                .withBean(
                        RouteConfigurer.class,
                        () -> router -> router.guard("global", terminal -> Status.SILENCE)
                                .except("luminova audit"))
                .run(context -> {
                    assertThat(context.getBean(Commands.class).run("luminova", "routes"))
                            .isEqualTo(new CommandResult(1, "", ""));
                    assertThat(context.getBean(Commands.class)
                                    .run("luminova", "audit")
                                    .exitCode())
                            .isZero();
                });
    }
}
