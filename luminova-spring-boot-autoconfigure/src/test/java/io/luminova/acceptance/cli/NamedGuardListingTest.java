package io.luminova.acceptance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.cli.Commands;
import io.luminova.routing.DeleteRoute;
import io.luminova.routing.Guard;
import io.luminova.routing.GuardArgument;
import io.luminova.routing.Guarded;
import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

class NamedGuardListingTest {

    @RestController
    @Guarded("user")
    static class Users {
        @Guard("user")
        void user() {}

        @Guard("role")
        void role(@GuardArgument List<String> roles) {}

        @Guard("spare")
        void spare() {}

        @DeleteRoute("/api/users/(:int)")
        @Guarded({"throttle:60,1", "role:a,b"})
        void delete(long id) {}

        @GetMapping("/plain")
        void plain() {}

        @Route(middleware = Middleware.ALWAYS)
        void clear() {}
    }

    @Test
    void theCommandsShowNamedGuardsAndWhatAlwaysRuns() {
        CommandApplication.with(Users.class)
                .withPropertyValues("luminova.contexts.api.guards=throttle:9,1")
                .run(context -> {
                    Function<String, String> run = line -> context.getBean(Commands.class)
                            .run(CommandApplication.words("luminova " + line))
                            .out()
                            .replace("NamedGuardListingTest.", "")
                            .replaceAll("[\\s|│]+", " ");

                    assertThat(run.apply("routes"))
                            .contains(
                                    "Users#delete guards user throttle:60,1 role:a,b",
                                    "luminova.contexts.api.guards guards throttle:9,1",
                                    "always ANY /(:root) Users#clear",
                                    "spare Users#spare",
                                    "Users#plain user");
                    assertThat(run.apply("routes --json"))
                            .contains(
                                    "\"guards\" : [ \"user\", \"throttle:60,1\", \"role:a,b\" ]",
                                    "\"guardedMappings\"");
                    assertThat(run.apply("match DELETE /api/users/7"))
                            .contains(
                                    "guards throttle:9,1 Guarded 1. user Users#user 2. throttle:60,1 built in 3. role:a,b Users#role",
                                    "Always 1. ANY /(:root) Users#clear");
                    assertThat(run.apply("audit"))
                            .contains("role: 1 use spare: unused throttle: 2 uses user: 2 uses", "No findings");
                    assertThat(run.apply("export"))
                            .contains(".guarded(\"user\", \"throttle:60,1\", \"role:a,b\")", "router.always(");
                });
    }
}
