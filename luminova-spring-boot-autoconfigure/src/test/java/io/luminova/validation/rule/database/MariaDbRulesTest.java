package io.luminova.validation.rule.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.luminova.validation.jdbc.JpaRowsTest;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Starts a MariaDB of its own on a free port of loopback. */
@Tag("servers")
class MariaDbRulesTest extends DatabaseRulesTest {
    private static final String PASSWORD = UUID.randomUUID().toString();

    @TempDir
    static Path folder;

    private static Process server;
    private static DataSource database;

    @BeforeAll
    static void start() throws Exception {
        String user = "--user=" + System.getProperty("user.name");
        String data = "--datadir=" + folder.resolve("data");
        String smallLog = "--innodb-log-file-size=4M";
        assertThat(run("mariadb-install-db", "--no-defaults", user, data, smallLog, "--skip-test-db")
                        .waitFor())
                .as(output())
                .isZero();
        Path setUp = Files.writeString(folder.resolve("init.sql"), """
                create database public character set utf8mb4;
                create user rules@'127.0.0.1' identified by '%s';
                grant all on public.* to rules@'127.0.0.1';
                """.formatted(PASSWORD));
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Path debian = Path.of("/usr/sbin/mariadbd");
        server = run(
                Files.exists(debian) ? debian.toString() : "mariadbd",
                "--no-defaults",
                user,
                data,
                smallLog,
                "--init-file=" + setUp,
                "--bind-address=127.0.0.1",
                "--port=" + port,
                "--socket=" + folder.resolve("socket"),
                "--skip-name-resolve",
                "--sql-mode=ANSI_QUOTES,STRICT_TRANS_TABLES");
        database = new DriverManagerDataSource("jdbc:mariadb://127.0.0.1:" + port + "/public", "rules", PASSWORD);
        Instant limit = Instant.now().plus(Duration.ofMinutes(2));
        while (!answers()) {
            assertThat(server.isAlive() && Instant.now().isBefore(limit))
                    .as(output())
                    .isTrue();
            Thread.sleep(100);
        }
    }

    private static boolean answers() {
        try {
            database.getConnection().close();
            return true;
        } catch (SQLException notYet) {
            return false;
        }
    }

    private static Process run(String... command) throws Exception {
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output").toFile())
                .start();
    }

    private static String output() throws Exception {
        return Files.readString(folder.resolve("output"));
    }

    @AfterAll
    static void stop() throws Exception {
        if (server != null) {
            server.destroyForcibly().waitFor();
        }
    }

    @Override
    DataSource database() {
        return database;
    }

    /** It has no named types. */
    @Override
    String types() {
        return "do 0";
    }

    @Override
    String caseless() {
        return "varchar(99)";
    }

    @Override
    String type(String usual) {
        return Map.of(
                        "timestamp",
                        "datetime",
                        "mood",
                        "enum('glad', 'sad')",
                        "real",
                        "float",
                        "timestamp with time zone",
                        "timestamp")
                .getOrDefault(usual, usual);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", quoteCharacter = '`', textBlock = """
            year | 2024 | 2024;24 | 2025;1800;x
            tinyint(1) | 2 | 2 | 1;true;0;x
            tinyint(1) | 1 | 1;on;true | 2;0
            tinyint | 2 | 2 | 1;300
            bit(1) | 1 | 1;true | 0;2
            bit(8) | 49 | 49 | 1;0
            bigint unsigned | 18446744073709551615 | 18446744073709551615 | 18446744073709551614;-1;x
            int unsigned zerofill | 4000000000 | 4000000000 | 4;x
            time | '100:30:00' | 100:30;100:30:00 | 04:30;x
            inet6 | '::1' | ::1;0:0:0:0:0:0:0:1 | ::2;x
            enum('glad', 'sad') | 'glad' | glad;GLAD | sad;cross
            text | 'Zoë' | Zoë;zoe | Zora
            varchar(9) collate utf8mb4_bin | 'Zoë' | Zoë | zoë;Zoe
            varchar(9) character set utf8mb3 | '?'), ('Łuk' | ?;łuk | 😀;Łuk😀
            varchar(9) character set latin1 | '?uk'), ('Zoë€' | ?uk;ZOË€ | Łuk;😀
            varchar(9) character set ascii | 'Zo?' | zo? | Zoë
            enum('glad', 'sad') character set latin1 | 'glad' | glad | gład
            """)
    void theDatabaseReadsTheTypesOfItsOwn(String type, String literal, String taken, String free) {
        hold(type, literal);

        assertHeld(List.of(taken.split(";")), List.of(free.split(";")));
    }

    @Test
    void aZeroByteIsText() {
        hold("varchar(9)", "'a\\0b'");

        assertHeld(List.of("a\0b"), List.of("a"));
    }

    @Test
    void aCaptureOutsideTheCharacterSetIgnoresNoRow() {
        hold("varchar(9) character set latin1", "'?'");
        capture("name", "Ł");

        assertThat(broken(rules("label", "unique:held,label,{name},v"), Map.of("label", "x")))
                .containsExactly("label:unique");
    }

    @Test
    void bytesOfUnknownMeaningAreAnErrorThatNamesTheColumn() {
        hold("varbinary(16)", "inet6_aton('10.0.0.1')");

        assertThatThrownBy(() -> broken(rules("v", "unique:held"), Map.of("v", "10.0.0.1")))
                .hasMessageContaining("the column v");
    }

    @Nested
    class WithJpa extends JpaRowsTest {
        @Override
        protected DataSource database() {
            return MariaDbRulesTest.this.database();
        }
    }
}
