package io.luminova.acceptance.cli;

import io.luminova.cli.Terminal;
import io.luminova.routing.Group;
import io.luminova.routing.Route;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;

@Component
@Group(value = "blog", description = "Manages the blog.")
class BlogCommands {
    private final List<String> titles = List.of("Third post", "Second post", "First post");

    @Route(value = "list", description = "Lists the newest posts.")
    @Route("list/limit/(:int)")
    void list(Optional<Integer> limit, Terminal terminal) {
        titles.stream().limit(limit.orElse(20)).forEach(terminal::write);
    }
}
