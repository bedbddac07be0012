package io.luminova.upload.ledger;

import static io.luminova.acceptance.upload.Samples.text;
import static io.luminova.acceptance.upload.StoreContract.chunk;
import static io.luminova.acceptance.upload.StoreContract.contents;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.upload.LocalUploadStore;
import io.luminova.upload.MimeTypes;
import io.luminova.upload.UploadConfig;
import io.luminova.upload.UploadResult;
import io.luminova.upload.UploadSettings;
import io.luminova.upload.Uploader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.util.FileSystemUtils;

/** A local store notes a chunk by appending to the upload's ledger, and a crash can leave such an entry in any state. */
class LedgerFileTest {
    private static final String CONTENT = "abcdefghij";

    /** What a file system may show of an append that it did not finish. */
    enum Crash {
        CUT_OFF,
        ZEROS,
        ONE_WRONG_BYTE;

        byte[] from(int position, byte[] ledger) {
            return switch (this) {
                case CUT_OFF -> Arrays.copyOf(ledger, position);
                case ZEROS -> Arrays.copyOf(Arrays.copyOf(ledger, position), ledger.length);
                case ONE_WRONG_BYTE -> {
                    byte[] changed = ledger.clone();
                    changed[position] ^= 1;
                    yield changed;
                }
            };
        }
    }

    @TempDir
    Path root;

    private Path folder;
    private Uploader uploader;

    @BeforeEach
    void createUploader() {
        folder = root.resolve("uploads");
        uploader = new Uploader(
                new LocalUploadStore(false),
                new MimeTypes(),
                UploadSettings.of(UploadConfig.builder().uploadPath(folder).build()));
    }

    @AfterEach
    void closeUploader() {
        uploader.close();
    }

    private UploadResult send(int index) {
        return chunk(uploader, text(CONTENT), index, 5).orThrow();
    }

    private Path ledger() {
        return folder.resolve(".luminova/open").toFile().listFiles()[0].toPath();
    }

    @Test
    void aChunkAddsToTheLedgerWithoutWritingItAgain() throws IOException {
        send(0);
        byte[] before = Files.readAllBytes(ledger());
        Path witness = Files.createLink(root.resolve("witness"), ledger());

        send(1);

        assertThat(Files.readAllBytes(witness)).startsWith(before).hasSizeGreaterThan(before.length);
    }

    /** Another release reads these files, so a member that is added, renamed or dropped needs a new format. */
    @Test
    void theLedgerIsWrittenInFormat3() throws IOException {
        send(0);

        assertThat(Files.readString(ledger()).replaceFirst("\"[0-9a-f]{16}\"", "PREFIX"))
                .isEqualTo("{\"format\":3,\"name\":\"a.dat\",\"prefix\":PREFIX,\"total\":5,\"fileSize\":-1,"
                        + "\"parts\":{\"0\":{\"size\":2,\"checksum\":-2116083560346335123}},\"resent\":[],"
                        + "\"layout\":{\"stride\":2,\"placed\":[0],\"sealed\":false},\"outcome\":null}");
    }

    /** The broken entry is the first, which follows the JSON, or the second. */
    @ParameterizedTest
    @EnumSource
    void aBrokenEntryCostsOnlyItsOwnChunk(Crash crash) throws IOException {
        for (int broken = 1; broken <= 2; broken++) {
            for (int offset = 0; offset < 26; offset++) {
                FileSystemUtils.deleteRecursively(folder);
                IntStream.range(0, broken).forEach(this::send);
                int start = (int) Files.size(ledger());
                send(broken);
                Files.write(ledger(), crash.from(start + offset, Files.readAllBytes(ledger())));

                IntStream.range(broken + 1, 4).forEach(this::send);

                assertThat(send(4).remaining()).as("byte %d", offset).isEqualTo(1);
                assertThat(send(broken).isComplete()).isTrue();
                assertThat(contents(uploader)).containsExactly(CONTENT);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 40})
    void anUploadWhoseJsonIsCutOffStartsAgain(int length) throws IOException {
        send(0);
        send(1);
        Files.write(ledger(), Arrays.copyOf(Files.readAllBytes(ledger()), length));

        assertThat(send(2).remaining()).isEqualTo(4);
        IntStream.of(0, 1, 3, 4).forEach(this::send);

        assertThat(contents(uploader)).containsExactly(CONTENT);
    }
}
