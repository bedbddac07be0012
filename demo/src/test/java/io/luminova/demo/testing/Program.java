package io.luminova.demo.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A process whose output goes to a file in its working folder. Closing it kills it. */
public class Program implements AutoCloseable {
    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    static final boolean AS_ROOT = System.getProperty("user.name").equals("root");

    private final Process process;
    private final Path output;

    public Program(Path folder, List<String> command) throws IOException {
        output = Files.createTempFile(folder, "output", ".log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        // A developer's own settings must not point a test at real data.
        builder.environment().keySet().removeIf(name -> name.matches("(DEMO|SPRING|LUMINOVA|SERVER|AWS)_.*"));
        process = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    }

    /** The first of these programs that is on the PATH. */
    static Path find(String... names) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(names[0] + " is not on the PATH"));
    }

    /** Waits until the output holds the expression, and returns its last group. */
    public String awaitOutput(String expression) throws IOException {
        Pattern pattern = Pattern.compile(expression);
        await().atMost(Duration.ofMinutes(3))
                .until(() -> !process.isAlive() || pattern.matcher(output()).find());
        Matcher matcher = pattern.matcher(output());
        assertThat(matcher.find()).as("%s in %s", expression, output()).isTrue();
        return matcher.group(matcher.groupCount());
    }

    public int awaitExit() {
        await().atMost(Duration.ofMinutes(3)).until(() -> !process.isAlive());
        return process.exitValue();
    }

    public String output() throws IOException {
        return new String(Files.readAllBytes(output), UTF_8);
    }

    /** Lets it clean up, which a kill does not. */
    void stop() {
        process.destroy();
        awaitExit();
    }

    public long pid() {
        return process.pid();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
