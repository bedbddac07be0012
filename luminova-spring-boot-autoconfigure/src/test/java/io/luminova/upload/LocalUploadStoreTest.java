package io.luminova.upload;

import static io.luminova.acceptance.upload.Samples.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.luminova.acceptance.upload.StoreContract;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LocalUploadStoreTest extends StoreContract {
    @TempDir
    Path root;

    @Override
    public UploadStore newStore() {
        return new LocalUploadStore(true);
    }

    @Override
    public String folder() {
        return root.resolve("uploads").toString();
    }

    @Override
    public String storeAddress() {
        return "local";
    }

    @Override
    public long bytesHeld() {
        return bytesBelow(Path.of(folder()).toFile());
    }

    /** {@code Files.walk} would fail at a file that the sweeper removes meanwhile. */
    private static long bytesBelow(File file) {
        File[] children = file.listFiles();
        return children == null
                ? file.length()
                : Stream.of(children)
                        .mapToLong(LocalUploadStoreTest::bytesBelow)
                        .sum();
    }

    @ParameterizedTest
    @EnumSource
    void neverWritesOrReadsThroughALink(IfExists rule) throws IOException {
        Path outside = Files.writeString(root.resolve("secret.txt"), "secret");
        Path folder = Files.createDirectory(Path.of(folder()));
        Files.createSymbolicLink(folder.resolve("a.txt"), outside);
        Files.createSymbolicLink(folder.resolve("b.txt"), root.resolve("new.txt"));
        Uploader uploader = uploader(rule);
        assertThat(uploader.read("a.txt")).isEmpty();

        upload(uploader, "a.txt", "x");
        upload(uploader, "b.txt", "x");

        assertThat(outside).hasContent("secret");
        assertThat(root.resolve("new.txt")).doesNotExist();
        assertThat(contents(uploader)).hasSize(rule == IfExists.SKIP ? 0 : 2).doesNotContain("secret");
    }

    @Test
    void linksEachFileFromTheSymlinkFolder() {
        Uploader uploader = uploader(options -> options.symlink(root.resolve("public")));
        upload(uploader, "a.txt", "old").orThrow();
        upload(uploader, "a.txt", "new").orThrow();
        chunk(uploader, text("whole"), 0, 1).orThrow();

        assertThat(root.resolve("public/a.txt")).isSymbolicLink().hasContent("new");
        assertThat(root.resolve("public/a.dat")).isSymbolicLink().hasContent("whole");
        assertThat(root.resolve("public").toFile().list()).hasSize(2);
    }

    @Test
    void aLinkNeverReplacesAFileOfTheApplication() throws IOException {
        Path page = Files.writeString(root.resolve("index.html"), "home");
        Uploader uploader = uploader(options -> options.symlink(root));

        assertThat(upload(uploader, "index.html", "x").message())
                .contains("another file has the name of its symbolic link");
        assertThat(page).hasContent("home");
        assertThat(uploader.list()).isEmpty();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> uploader(options -> options.symlink(folder())))
                .withMessageContaining("upload path itself");
    }

    @Test
    void anUnusableFolderIsAnErrorThatShowsNoPath() throws IOException {
        Files.writeString(Path.of(folder()), "a file");

        UploadResult result = upload(uploader(IfExists.OVERWRITE), "a.txt", "x");

        assertThat(result.code()).isEqualTo(7);
        assertThat(result.message()).isEqualTo("a.txt could not be stored: its folder's name is taken by a file.");
    }

    @Test
    void chunksCanWaitOutsideTheUploadPath() {
        UploadSettings.Chunks apart =
                new UploadSettings.Chunks(root.resolve("waiting").toString(), Duration.ofDays(1), 9, 9, 9);
        Uploader uploader = uploader(newStore(), apart, options -> options);

        chunk(uploader, text("ab"), 0, 2);
        chunk(uploader, text("ab"), 1, 2);

        assertThat(Path.of(folder()).toFile().list()).containsExactly("a.dat");
    }
}
