package io.luminova.acceptance.upload;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Servers with a heap of 128 MB and tus-js-client, each in a process of its own. Closing kills them all. */
public final class TusProcesses implements AutoCloseable {
    private final List<Process> processes = new ArrayList<>();

    /** Starts a {@link ResumableApplication} and returns its address. */
    public String startServer(String... properties) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                ResumableApplication.class.getName(),
                "--server.port=0"));
        Stream.of(properties).forEach(property -> command.add("--" + property));
        return start(command)
                .lines()
                .filter(line -> line.startsWith(ResumableApplication.PORT))
                .map(line -> "http://127.0.0.1:" + line.substring(ResumableApplication.PORT.length()))
                .findFirst()
                .orElseThrow();
    }

    /** Sends a file in one request that hangs at the given byte, and returns the path of its upload. */
    public String sendUpTo(long stallAt, String server, Path file) throws IOException {
        return URI.create(send(server + "/tus", file, "" + stallAt).readLine()).getPath();
    }

    /** Sends the rest, and returns the client's last words: {@code sent} and the number of bytes, or an error. */
    public String resume(String address, Path file) throws IOException {
        return send(address, file, "").lines().reduce("", (earlier, later) -> later);
    }

    private BufferedReader send(String address, Path file, String stallAt) throws IOException {
        return start(List.of("node", "src/test/resources/tus-sender.js", address, file.toString(), stallAt));
    }

    private BufferedReader start(List<String> command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().put("NODE_PATH", "target/servers/node_modules");
        Process process = builder.start();
        processes.add(process);
        return new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8));
    }

    /** Kills them in the order of their start, so a server never sees its client leave. */
    public void kill() {
        processes.forEach(process -> process.destroyForcibly().onExit().join());
        processes.clear();
    }

    @Override
    public void close() {
        kill();
    }
}
