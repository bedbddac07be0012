package io.luminova.upload.resumable;

import static io.luminova.acceptance.upload.Samples.text;
import static io.luminova.acceptance.upload.StoreContract.chunk;
import static io.luminova.acceptance.upload.StoreContract.contents;
import static io.luminova.acceptance.upload.StoreContract.upload;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.luminova.acceptance.upload.ForwardingStore;
import io.luminova.upload.LocalUploadStore;
import io.luminova.upload.MimeTypes;
import io.luminova.upload.StoredFile;
import io.luminova.upload.UploadConfig;
import io.luminova.upload.UploadSettings;
import io.luminova.upload.UploadSettings.Chunks;
import io.luminova.upload.UploadStore;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the removal of expired uploads must take, and what it must leave. */
class ExpirySweeperTest {
    private static final Duration TWO_DAYS = Duration.ofDays(2);

    private final UploadStore store = new LocalUploadStore(false);
    private final List<Uploader> uploaders = new ArrayList<>();

    @TempDir
    Path root;

    @AfterEach
    void closeUploaders() {
        uploaders.forEach(Uploader::close);
    }

    private UploadConfig in(String folder) {
        return UploadConfig.builder().uploadPath(root.resolve(folder)).build();
    }

    private Uploader uploader(UploadStore store, Chunks limits) {
        Uploader uploader =
                new Uploader(store, new MimeTypes(), new UploadSettings(in("a"), Map.of("other", in("b")), limits, -1));
        uploaders.add(uploader);
        return uploader;
    }

    private List<File> files(String folder) {
        File[] files = root.resolve(folder).toFile().listFiles();
        return files == null ? List.of() : List.of(files);
    }

    private void age(String folder) {
        files(folder)
                .forEach(file -> assertThat(file.setLastModified(file.lastModified() - TWO_DAYS.toMillis()))
                        .isTrue());
    }

    @Test
    void theOldChunksOfAnUploadThatGoesOnAreKept() {
        Uploader uploader = uploader(new ForwardingStore(store), Chunks.STANDARD);
        chunk(uploader, text("abcdef"), 0, 3);
        age("a/.luminova/parts");
        chunk(uploader, text("abcdef"), 1, 3);

        uploader.removeExpired();
        chunk(uploader, text("abcdef"), 2, 3);

        assertThat(contents(uploader)).containsExactly("abcdef");
    }

    @Test
    void anUploadThatBeginsAgainBetweenTheListingAndTheRemovalIsKept() {
        Uploader sender = uploader(store, Chunks.STANDARD);
        chunk(sender, text("old!"), 0, 2);
        age("a/.luminova/open");
        age("a/.luminova/parts");
        AtomicBoolean sent = new AtomicBoolean();
        UploadStore overtaken = new ForwardingStore(store) {
            @Override
            public Lock lock(String folder, String key) throws IOException {
                if (!sent.getAndSet(true)) {
                    chunk(sender, text("abcd"), 0, 2).orThrow();
                }
                return super.lock(folder, key);
            }
        };

        uploader(overtaken, Chunks.STANDARD).removeExpired();
        chunk(sender, text("abcd"), 1, 2);

        assertThat(contents(sender)).containsExactly("abcd");
    }

    @Test
    void anExpiredUploadTakesUpNoRoomEvenBeforeItIsRemoved() {
        Uploader uploader = uploader(store, new Chunks(null, Duration.ofDays(1), 9, 1, 1));
        chunk(uploader, text("abcd"), 0, 2);
        UploadedFile next = UploadedFile.of("b.dat", text("x"));
        assertThat(uploader.chunk(next, "next", 0, 2).code()).isEqualTo(UploadedFile.UPLOAD_ERR_TOO_MANY);

        age("a/.luminova/open");

        assertThat(uploader.chunk(next, "next", 0, 2).remaining()).isOne();
    }

    @Test
    void theRecordOfAStoredFileExpiresAndTheFileStays() {
        Uploader uploader = uploader(store, Chunks.STANDARD);
        chunk(uploader, text("abcd"), 0, 2);
        chunk(uploader, text("abcd"), 1, 2);
        uploader.removeExpired();
        assertThat(files("a/.luminova/done")).hasSize(1);

        age("a/.luminova/done");
        age("a");
        uploader.removeExpired();

        assertThat(files("a/.luminova/done")).isEmpty();
        assertThat(contents(uploader)).containsExactly("abcd");
    }

    @ParameterizedTest
    @CsvSource({"a, b", "b, a"})
    void aFolderThatFailsDoesNotKeepTheOthersFromBeingCleared(String failing, String healthy) {
        chunk(uploader(store, Chunks.STANDARD), text("abcd"), 0, 2);
        uploader(store, Chunks.STANDARD)
                .chunk(UploadedFile.of("b.dat", text("x")).setConfig(in("b")), "id", 0, 2);
        age(healthy + "/.luminova/open");
        age(healthy + "/.luminova/parts");
        UploadStore partly = new ForwardingStore(store) {
            @Override
            public List<StoredFile> list(String folder) throws IOException {
                if (Path.of(folder).startsWith(root.resolve(failing))) {
                    throw new IOException("Stale file handle");
                }
                return super.list(folder);
            }
        };

        assertThatThrownBy(uploader(partly, Chunks.STANDARD)::removeExpired).hasRootCauseMessage("Stale file handle");

        assertThat(files(healthy + "/.luminova/parts")).isEmpty();
    }

    @Test
    void theBackgroundThreadTriesAgainAfterAFailure() {
        chunk(uploader(store, Chunks.STANDARD), text("abcd"), 0, 2);
        AtomicBoolean failed = new AtomicBoolean();
        UploadStore failingOnce = new ForwardingStore(store) {
            @Override
            public void delete(String folder, String name) throws IOException {
                if (!failed.getAndSet(true)) {
                    throw new IOException("Stale file handle");
                }
                super.delete(folder, name);
            }
        };

        upload(uploader(failingOnce, new Chunks(null, Duration.ofMillis(20), 9, 9, 9)), "b.txt", "x");

        await().until(() -> files("a/.luminova/open").isEmpty()
                && files("a/.luminova/parts").isEmpty());
        assertThat(failed).isTrue();
    }
}
