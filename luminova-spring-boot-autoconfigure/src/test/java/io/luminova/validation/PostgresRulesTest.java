package io.luminova.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Starts a PostgreSQL of its own on a free port of loopback. */
@Tag("servers")
class PostgresRulesTest extends DatabaseRulesTest {
    private static final boolean AS_ROOT = System.getProperty("user.name").equals("root");
    private static final String PASSWORD = UUID.randomUUID().toString();

    @TempDir
    static Path folder;

    private static int port;

    @BeforeAll
    static void start() throws Exception {
        Files.writeString(folder.resolve("password"), PASSWORD);
        if (AS_ROOT) {
            Files.setOwner(
                    folder,
                    folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("postgres"));
        }
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        run(
                "initdb",
                "-D",
                "data",
                "-U",
                "rules",
                "-A",
                "scram-sha-256",
                "--pwfile=password",
                "-E",
                "UTF8",
                "--no-locale",
                "-N");
        run(
                "pg_ctl",
                "start",
                "-D",
                "data",
                "-l",
                "log",
                "-o",
                "-F -h 127.0.0.1 --unix_socket_directories= -p " + port);
    }

    @AfterAll
    static void stop() throws Exception {
        run("pg_ctl", "stop", "-D", "data", "-m", "immediate");
    }

    private static void run(String program, String... arguments) throws Exception {
        // PostgreSQL refuses to run as root.
        List<String> command = new ArrayList<>(
                AS_ROOT ? List.of("setpriv", "--reuid=postgres", "--regid=postgres", "--clear-groups") : List.of());
        Path debian = Path.of("/usr/lib/postgresql");
        try (Stream<Path> versions = Files.isDirectory(debian) ? Files.list(debian) : Stream.empty()) {
            command.add(versions.max(Comparator.naturalOrder())
                    .map(version -> version + "/bin/" + program)
                    .orElse(program));
        }
        command.addAll(List.of(arguments));
        Path output = folder.resolve("output");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        assertThat(process.waitFor()).as(Files.readString(output)).isZero();
    }

    @Override
    DataSource database() {
        return new DriverManagerDataSource("jdbc:postgresql://127.0.0.1:" + port + "/postgres", "rules", PASSWORD);
    }

    @Override
    String types() {
        return "drop type if exists mood; create type mood as enum ('glad', 'sad'); create extension if not exists citext";
    }

    @Override
    String caseless() {
        return "citext";
    }
}
