package io.luminova.acceptance.cli;

import io.luminova.cli.Option;
import io.luminova.cli.Terminal;
import io.luminova.routing.Group;
import io.luminova.routing.Route;
import java.util.List;
import org.springframework.stereotype.Component;

@Component
@Group(value = "blog", description = "Manages the blog.")
class BlogCommands {
    private final List<String> titles = List.of("Third post", "Second post", "First post");

    @Route(value = "list", description = "Lists the newest posts.")
    void list(@Option(defaultValue = "20") int limit, Terminal terminal) {
        titles.stream().limit(limit).forEach(terminal::write);
    }
}
