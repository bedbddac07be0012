package io.luminova.testing;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;

/** A Redis of a test's own on a free loopback port, for tests that are tagged {@code servers}. It can be started again. */
public final class Redis {
    private final Path folder;
    private final String saving;
    private final int port;
    private Process process;

    /** Takes Redis's setting {@code save}. With an empty one, it forgets all when it is stopped. */
    public Redis(Path folder, String saving) throws IOException {
        this.folder = folder;
        this.saving = saving;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            this.port = free.getLocalPort();
        }
    }

    public int port() {
        return port;
    }

    public void start() throws IOException {
        Path log = folder.resolve("redis.log");
        process = new ProcessBuilder("redis-server", "--bind", "127.0.0.1", "--port", "" + port, "--save", saving)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        await().until(() -> Files.readString(log).contains("Ready to accept connections"));
    }

    public void stop() {
        process.destroy();
        process.onExit().join();
    }
}
