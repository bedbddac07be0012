package io.luminova.starter.examples.ataglance;

import io.luminova.cli.Option;
import io.luminova.cli.Terminal;
import io.luminova.routing.Group;
import io.luminova.routing.Route;
import org.springframework.stereotype.Component;

@Component
@Group("tea")
class TeaCommands {
    @Route("brew/{name}") // java -jar app.jar tea brew sencha --minutes=2
    void brew(String name, @Option(defaultValue = "3") int minutes, Terminal terminal) {
        terminal.write(name + " for " + minutes + " minutes");
    }
}
