package io.luminova.demo.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.luminova.cli.CommandResult;
import io.luminova.demo.testing.Program;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A command on the packaged jar, with its three streams kept apart. The folder is its home and working directory. */
final class CommandProcess implements AutoCloseable {
    static final String PASSWORD = "only for tests";

    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final String LISTENING = "0A";

    private final Process process;
    private final Path out;
    private final Path err;

    /** Leading arguments that start with {@code -D} go to the JVM. */
    CommandProcess(Path folder, String... arguments) throws IOException {
        out = Files.createTempFile(folder, "out", ".log");
        err = Files.createTempFile(folder, "err", ".log");
        List<String> command = new ArrayList<>(
                List.of(Program.JAVA, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Duser.home=" + folder));
        Stream.of(arguments).takeWhile(argument -> argument.startsWith("-D")).forEach(command::add);
        Collections.addAll(command, "-jar", System.getProperty("demo.jar"));
        Stream.of(arguments).dropWhile(argument -> argument.startsWith("-D")).forEach(command::add);
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment()
                .keySet()
                .removeIf(name -> name.matches("(DEMO|SPRING|LUMINOVA|SERVER|AWS)_.*|.*JAVA.*_OPTIONS"));
        builder.environment().put("DEMO_PASSWORD", PASSWORD);
        process = builder.start();
    }

    static CommandResult run(Path folder, String... arguments) throws IOException {
        try (CommandProcess command = new CommandProcess(folder, arguments)) {
            return command.answer("");
        }
    }

    void awaitPrompt(String prompt) throws IOException {
        await().atMost(PATIENCE).until(() -> !process.isAlive() || text(err).contains(prompt));
        assertThat(text(err)).contains(prompt);
    }

    /** Types the text, ends the input and waits for the end. */
    CommandResult answer(String input) throws IOException {
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(UTF_8));
        }
        await().atMost(PATIENCE).until(() -> !process.isAlive());
        return new CommandResult(process.exitValue(), text(out), text(err));
    }

    /** The TCP ports that it listens on, as Linux lists them. */
    Set<Integer> ports() throws IOException {
        Path proc = Path.of("/proc", String.valueOf(process.pid()));
        Set<String> open = new HashSet<>();
        try (Stream<Path> descriptors = Files.list(proc.resolve("fd"))) {
            for (Path descriptor : descriptors.toList()) {
                try {
                    open.add(Files.readSymbolicLink(descriptor).toString());
                } catch (NoSuchFileException closedMeanwhile) {
                    // Then it is not listening.
                }
            }
        }
        Set<Integer> ports = new HashSet<>();
        for (Path table : Stream.of("net/tcp", "net/tcp6")
                .map(proc::resolve)
                .filter(Files::exists)
                .toList()) {
            Files.readAllLines(table).stream()
                    .map(line -> line.strip().split("\\s+", -1))
                    .filter(row -> row[3].equals(LISTENING) && open.contains("socket:[" + row[9] + "]"))
                    .forEach(row -> ports.add(Integer.parseInt(row[1].substring(row[1].indexOf(':') + 1), 16)));
        }
        return ports;
    }

    private static String text(Path file) throws IOException {
        return new String(Files.readAllBytes(file), UTF_8).replace("\r\n", "\n");
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
