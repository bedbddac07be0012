package io.luminova.demo.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** Starts PostgreSQL, Redis and S3Proxy on free ports of loopback. Each method returns the demo's arguments for it. */
public final class SharedServers implements AutoCloseable {
    private final List<Program> running = new ArrayList<>();
    private final String secret = UUID.randomUUID().toString();

    /** The folder must be directly in the temporary folder, since under root it is handed to the user postgres. */
    public List<String> postgres(Path folder) throws IOException {
        Files.writeString(folder.resolve("password"), secret);
        if (Program.AS_ROOT) {
            Files.setOwner(
                    folder,
                    folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("postgres"));
        }
        try (Program init = new Program(
                folder,
                postgresCommand(
                        "initdb", "-D data -U blog -A scram-sha-256 --pwfile password -E UTF8 --no-locale -N"))) {
            assertThat(init.awaitExit()).as(init.output()).isZero();
        }
        int port = freePort();
        start(
                folder,
                postgresCommand("postgres", "-D data -F -h 127.0.0.1 --unix_socket_directories= -p " + port),
                "ready to accept");
        return List.of(
                "--spring.datasource.url=jdbc:postgresql://127.0.0.1:" + port + "/postgres",
                "--spring.datasource.username=blog",
                "--spring.datasource.password=" + secret);
    }

    private static List<String> postgresCommand(String name, String arguments) throws IOException {
        List<String> command = new ArrayList<>();
        if (Program.AS_ROOT) {
            // PostgreSQL refuses to run as root.
            command.addAll(List.of("setpriv", "--reuid=postgres", "--regid=postgres", "--clear-groups"));
        }
        Path debian = Path.of("/usr/lib/postgresql");
        try (Stream<Path> versions = Files.isDirectory(debian) ? Files.list(debian) : Stream.empty()) {
            command.add(versions.map(version -> version.resolve("bin").resolve(name))
                    .filter(Files::isExecutable)
                    .max(Comparator.naturalOrder())
                    .orElseGet(() -> Program.find(name))
                    .toString());
        }
        command.addAll(List.of(arguments.split(" ")));
        return command;
    }

    public List<String> redis(Path folder) throws IOException {
        String port = String.valueOf(freePort());
        start(folder, List.of("redis-server", "--bind", "127.0.0.1", "--port", port, "--save", ""), "Ready to accept");
        return List.of("--spring.data.redis.url=redis://127.0.0.1:" + port);
    }

    /** The bucket is the folder {@code buckets/blog}. The Maven profile {@code servers} copies the jar. */
    public List<String> s3(Path folder) throws IOException {
        Files.createDirectories(folder.resolve("buckets/blog"));
        String endpoint = "http://127.0.0.1:" + freePort();
        Files.write(
                folder.resolve("s3.properties"),
                List.of(
                        "s3proxy.endpoint=" + endpoint,
                        "s3proxy.authorization=aws-v2-or-v4",
                        "s3proxy.identity=blog",
                        "s3proxy.credential=" + secret,
                        "jclouds.provider=filesystem-nio2",
                        "jclouds.filesystem.basedir=" + folder.resolve("buckets")));
        String jar = Path.of("target/servers/s3proxy.jar").toAbsolutePath().toString();
        start(
                folder,
                List.of(Program.JAVA, "-XX:TieredStopAtLevel=1", "-jar", jar, "--properties", "s3.properties"),
                "Started .*Server@");
        return List.of(
                "--luminova.upload.s3.bucket=blog",
                "--luminova.upload.s3.endpoint=" + endpoint,
                "--luminova.upload.s3.region=us-east-1",
                "--luminova.upload.s3.access-key=blog",
                "--luminova.upload.s3.secret-key=" + secret);
    }

    private void start(Path folder, List<String> command, String ready) throws IOException {
        Program server = new Program(folder, command);
        running.add(server);
        server.awaitOutput(ready);
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    @Override
    public void close() {
        running.forEach(Program::stop);
    }
}
