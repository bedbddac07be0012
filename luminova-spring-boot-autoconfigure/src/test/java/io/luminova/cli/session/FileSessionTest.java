package io.luminova.cli.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.luminova.cli.CliSession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileSessionTest {
    @TempDir
    Path folder;

    @Test
    void valuesSurviveAsTheyAreAndStayWithTheirApplication() {
        String awkward = " a=b\nonline=true\r\\ #é日本😀";
        new FileSession(folder, "../blog").put(awkward, awkward);
        CliSession session = new FileSession(folder, "../blog");
        session.put("online", "true");
        assertThat(session.get(awkward)).isEqualTo(awkward);
        assertThat(session.isOnline()).isFalse();
        assertThat(new FileSession(folder, "blog").get(awkward)).isNull();
        assertThat(folder.resolve("..%2Fblog.session")).exists();
        session.put(awkward, null);
        assertThat(session.get(awkward)).isNull();
    }

    @Test
    void theIdOutlastsARunAndALogout() {
        CliSession session = new FileSession(folder, "blog");
        String id = session.getId();
        session.login();
        session.logout();
        assertThat(new FileSession(folder, "blog").getId()).isEqualTo(id).matches("[0-9a-f]{32}");
        assertThat(new FileSession(folder, "shop").getId()).isNotEqualTo(id);
    }

    @Test
    void itIsStartedWhereItCouldBeWritten() throws IOException {
        assertThat(new FileSession(folder.resolve("a/b"), "blog").isStarted()).isTrue();
        assertThat(folder).isEmptyDirectory();
        assertThat(new FileSession(Files.createFile(folder.resolve("a")).resolve("b"), "blog").isStarted())
                .isFalse();
    }

    @Test
    void theFirstFormatStaysReadable() throws IOException {
        CliSession session = new FileSession(folder, "blog");
        session.login();
        Files.writeString(folder.resolve("blog.session"), "format=1\nonline=true\nvalue.user=Zo\\u00EB\n");
        assertThat(session.isOnline()).isTrue();
        assertThat(session.get("user")).isEqualTo("Zoë");
    }

    @ParameterizedTest
    @CsvSource({"online=true,is damaged", "a=\\u12,is damaged", "format=2,has format 2"})
    void anUnreadableSessionIsNeitherTrustedNorOverwritten(String content, String reason) throws IOException {
        CliSession session = new FileSession(folder, "blog");
        session.login();
        Path file = Files.writeString(folder.resolve("blog.session"), content);
        assertThatThrownBy(session::isOnline).hasMessageContainingAll(file.toString(), reason);
        assertThatThrownBy(session::login).hasMessageContaining(reason);
        assertThat(session.isStarted()).isFalse();
        assertThat(file).hasContent(content);
        session.logout();
        assertThat(session.isOnline()).isFalse();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void onlyItsOwnerHasAccess() throws IOException {
        Path sessions = folder.resolve("sessions");
        CliSession session = new FileSession(sessions, "blog");
        session.logout();
        assertThat(sessions).doesNotExist();
        session.login();
        Path file = sessions.resolve("blog.session");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(sessions)))
                .isEqualTo("rwx------");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw-rw-"));
        assertThatThrownBy(session::isOnline).hasMessageContaining("can be changed by other users");
    }

    @Test
    void concurrentChangesAreAllKept() {
        IntStream.range(0, 20).parallel().forEach(i -> new FileSession(folder, "blog").put("key" + i, "x"));
        assertThat(IntStream.range(0, 20).mapToObj(i -> new FileSession(folder, "blog").get("key" + i)))
                .containsOnly("x");
    }
}
