package io.luminova.testing;

import java.util.stream.Stream;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;

/** An application on a real server of its own, for tests that each need another set-up. */
public record RunningServer(ConfigurableApplicationContext context) implements AutoCloseable {
    @TestApplication
    public static class Starter {}

    /** The starter and the given beans. */
    public static SpringApplicationBuilder application(Class<?>... sources) {
        return new SpringApplicationBuilder(sources).sources(Starter.class);
    }

    public static RunningServer start(Class<?>... sources) {
        return start(application(sources));
    }

    /** Takes properties as {@code name=value}. */
    public static RunningServer start(SpringApplicationBuilder application, String... properties) {
        return new RunningServer(application
                .registerShutdownHook(false)
                .run(Stream.concat(Stream.of("server.port=0", "server.shutdown=immediate"), Stream.of(properties))
                        .map(property -> "--" + property)
                        .toArray(String[]::new)));
    }

    public Wire wire() {
        return new Wire(context.getEnvironment().getRequiredProperty("local.server.port", Integer.class));
    }

    public Wire.Reply send(String line, String... headers) {
        return wire().send(line, headers);
    }

    @Override
    public void close() {
        for (ApplicationContext next = context;
                next instanceof ConfigurableApplicationContext open;
                next = open.getParent()) {
            open.close();
        }
    }
}
