package io.luminova.validation.rule.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.luminova.validation.RuleSet;
import io.luminova.validation.RuleSets;
import io.luminova.validation.jdbc.JpaRowsTest;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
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
        return database("postgres");
    }

    private static DataSource database(String name) {
        return new DriverManagerDataSource("jdbc:postgresql://127.0.0.1:" + port + "/" + name, "rules", PASSWORD);
    }

    @Override
    String types() {
        return "drop type if exists mood; create type mood as enum ('glad', 'sad'); create extension if not exists citext";
    }

    @Override
    String caseless() {
        return "citext";
    }

    @Override
    String type(String usual) {
        return usual.equals("binary(16)") ? "uuid" : usual;
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", quoteCharacter = '`', textBlock = """
            inet | '10.0.0.1' | 10.0.0.1;10.0.0.1/32 | 10.0.0.2;10.0.0.256;x
            inet | '::1' | ::1;0:0:0:0:0:0:0:1 | ::2
            cidr | '10.1.0.0/16' | 10.1.0.0/16;10.1/16 | 10.1.0.0/24;x
            macaddr | '08:00:2b:01:02:03' | 08:00:2b:01:02:03;08-00-2B-01-02-03 | 08:00:2b:01:02:04;x
            interval | '1 day' | 1 day;P1D | 2 days;x
            jsonb | '{"a": 1}' | {"a":1};{"a": 1.0} | {"a":2};{
            json | '{"a": 1}' | {"a": 1} | {"a":2};{
            bytea | uuid_send('0a1b2c3d-0000-4000-8000-000000000001') | 0A1B2C3D-0000-4000-8000-000000000001 | 0a1b2c3d-0000-4000-8000-000000000002;x
            bytea | 'token' | token | other
            money | '1.50' | 1.5 | 2;x
            bit(3) | '101' | 101 | 100;2
            timetz | '09:30+02' | 09:30+02 | 09:30+03;x
            """)
    void theDatabaseReadsTheTypesOfItsOwn(String type, String literal, String taken, String free) {
        hold(type, literal);

        assertHeld(List.of(taken.split(";")), List.of(free.split(";")));
    }

    @Test
    void aTypeWithoutEqualityIsAnErrorThatNamesTheColumn() {
        hold("point", "'(1,2)'");

        assertThatThrownBy(() -> broken(rules("v", "unique:held"), Map.of("v", "(1,2)")))
                .hasStackTraceContaining("the column v");
    }

    @Test
    void aCaptureThatAColumnCannotHoldIgnoresNoRow() {
        hold("inet", "'10.0.0.1'");
        capture("host", "x");

        assertThat(broken(rules("label", "unique:held,label,{host},v"), Map.of("label", "x")))
                .containsExactly("label:unique");
    }

    @Test
    void ofTwoTablesThatDifferInCaseTheWrittenOneIsAsked() {
        jdbc.execute("create table \"Twin\" as select 1 as id; create table twin as select 2 as id");

        assertThat(broken(rules("id", "exists:Twin"), Map.of("id", 1))).isEmpty();
        assertThat(broken(rules("id", "exists:twin"), Map.of("id", 2))).isEmpty();
        assertThat(broken(rules("id", "exists:Users"), Map.of("id", 2))).isEmpty();
    }

    @Test
    void textOutsideTheEncodingOfTheDatabaseIsNotThere() {
        jdbc.execute("create database western encoding 'LATIN1' template template0");
        new JdbcTemplate(database("western")).execute("create table names as select 'Zoë'::text as name");
        try (GenericApplicationContext western = new GenericApplicationContext()) {
            western.registerBean(DataSource.class, () -> database("western"));
            western.refresh();
            RuleSet rules = new RuleSets(western, Map.of(), 100)
                    .builder()
                    .field("name.*", "exists:names")
                    .build();

            assertThat(broken(rules, Map.of("name", List.of("Łukasz", "Zoë")))).containsExactly("name[0]:exists");
        }
    }

    @Nested
    class WithJpa extends JpaRowsTest {
        @Override
        protected DataSource database() {
            return PostgresRulesTest.this.database();
        }

        @Override
        protected String uuidType() {
            return "UUID";
        }
    }
}
