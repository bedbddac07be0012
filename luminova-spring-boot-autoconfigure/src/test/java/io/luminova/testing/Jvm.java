package io.luminova.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** Runs a test's application in a JVM of its own, which asks itself a few requests and ends. */
public final class Jvm {
    private static final String REPLY = "reply: ";

    private Jvm() {}

    public static List<String> classPath() {
        return List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1));
    }

    /** Status and body of each reply that {@link #serve} got. */
    public static List<String> run(List<String> classPath, Class<?> main, String... options)
            throws IOException, InterruptedException {
        Path log = Files.createTempFile("jvm", ".log");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC"));
        command.addAll(List.of(options));
        command.add(main.getName());
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().put("CLASSPATH", String.join(File.pathSeparator, classPath));
        Process process = builder.start();
        try {
            boolean ended = process.waitFor(3, TimeUnit.MINUTES);
            String output = Files.readString(log);
            assertThat(ended && process.exitValue() == 0).as(output).isTrue();
            return output.lines()
                    .filter(line -> line.startsWith(REPLY))
                    .map(line -> line.substring(REPLY.length()))
                    .toList();
        } finally {
            process.destroyForcibly();
            Files.delete(log);
        }
    }

    /** For the application's main method. */
    public static void serve(Class<?> application, Function<Wire, List<Wire.Reply>> requests) {
        SpringApplication spring = new SpringApplication(application);
        spring.setMainApplicationClass(application);
        try (ConfigurableApplicationContext context = spring.run("--server.port=0")) {
            Wire wire = new Wire(context.getEnvironment().getRequiredProperty("local.server.port", Integer.class));
            requests.apply(wire).forEach(reply -> System.out.println(REPLY + reply.summary()));
        }
    }
}
