package io.luminova.acceptance.upload;

import static io.luminova.acceptance.upload.Samples.text;
import static io.luminova.acceptance.upload.StoreContract.chunk;
import static io.luminova.acceptance.upload.StoreContract.contents;
import static io.luminova.acceptance.upload.StoreContract.upload;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.luminova.upload.IfExists;
import io.luminova.upload.LocalUploadStore;
import io.luminova.upload.MimeTypes;
import io.luminova.upload.UploadConfig;
import io.luminova.upload.UploadException;
import io.luminova.upload.UploadSettings;
import io.luminova.upload.UploadStore;
import io.luminova.upload.UploadStore.Content;
import io.luminova.upload.Uploader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.MockedStatic;
import org.mockito.Mockito;
import org.springframework.mock.web.MockHttpServletRequest;

/** A local store on a file system that lacks a feature, or where something is in the way. */
class LocalFaultsTest {
    private final UploadStore store = new LocalUploadStore(true);
    private final List<Uploader> uploaders = new ArrayList<>();

    @TempDir
    Path root;

    @AfterEach
    void closeUploaders() {
        uploaders.forEach(Uploader::close);
    }

    private Path folder() {
        return root.resolve("uploads");
    }

    private Uploader uploader(UploadStore store, UploadConfig.Builder options) {
        Uploader uploader = new Uploader(
                store,
                new MimeTypes(),
                UploadSettings.of(options.uploadPath(folder()).build()));
        uploaders.add(uploader);
        return uploader;
    }

    private Uploader uploader(IfExists rule) {
        return uploader(store, UploadConfig.builder().ifExisted(rule));
    }

    /** As on FAT and on many network shares, for the calling thread. */
    private static MockedStatic<Files> withoutHardLinks() {
        return Mockito.mockStatic(Files.class, call -> {
            if (call.getMethod().getName().equals("createLink")) {
                throw new FileSystemException(null, null, "Operation not permitted");
            }
            return call.callRealMethod();
        });
    }

    @ParameterizedTest
    @CsvSource({"OVERWRITE, abcd, abcd", "RETAIN, old, abcd new old", "RENAME, abcd, abcd new old", "SKIP, old, old"})
    void everyRuleHoldsWithoutHardLinks(IfExists rule, String underTheName, String all) {
        Uploader uploader = uploader(rule);
        try (MockedStatic<Files> files = withoutHardLinks()) {
            upload(uploader, "a.dat", "old").orThrow();
            upload(uploader, "a.dat", "new");
            chunk(uploader, text("abcd"), 0, 2);
            chunk(uploader, text("abcd"), 1, 2);
            files.verify(() -> Files.createLink(Mockito.any(), Mockito.any()), Mockito.atLeastOnce());
        }

        assertThat(folder().resolve("a.dat")).hasContent(underTheName);
        assertThat(contents(uploader)).containsExactlyInAnyOrder(all.split(" "));
        assertThat(folder().toFile().list()).noneMatch(name -> name.startsWith(".luminova-"));
    }

    @ParameterizedTest
    @CsvSource({"OVERWRITE, 12", "RENAME, 12", "SKIP, 12", "RETAIN, 0"})
    void aFolderNeverGivesWayToAFile(IfExists rule, int code) throws IOException {
        Path inside = Files.writeString(
                Files.createDirectories(folder().resolve("a.dat")).resolve("kept.txt"), "kept");
        Uploader uploader = uploader(rule);

        assertThat(upload(uploader, "a.dat", "new").code()).isEqualTo(code);
        chunk(uploader, text("abcd"), 0, 2);
        assertThat(chunk(uploader, text("abcd"), 1, 2).code()).isEqualTo(code);

        assertThat(inside).hasContent("kept");
        assertThat(uploader.list()).hasSize(code == 0 ? 2 : 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"..", "../a.txt", "below/a.txt"})
    void theStoreItselfTakesNoPathForAName(String name) {
        Content content = new Content(() -> new ByteArrayInputStream(new byte[1]), 1, 1);

        assertThatThrownBy(() -> store.replace(folder().toString(), name, content))
                .hasMessageContaining("the name is a path");
        assertThat(root).isEmptyDirectory();
    }

    @Test
    void aLinkThatFailsIsMadeByTheNextAttemptWithoutASecondFile() throws IOException {
        Path links = Files.writeString(root.resolve("public"), "a file in the place of the folder");
        Uploader uploader = uploader(
                store, UploadConfig.builder().ifExisted(IfExists.RETAIN).symlink(links));
        chunk(uploader, text("abcd"), 0, 2);

        assertThat(chunk(uploader, text("abcd"), 1, 2).message())
                .isEqualTo("a.dat was stored, but its symbolic link could not be made.");
        Files.delete(links);
        assertThat(chunk(uploader, text("abcd"), 1, 2).isComplete()).isTrue();

        assertThat(contents(uploader)).containsExactly("abcd");
        assertThat(links.resolve("a.dat")).isSymbolicLink().hasContent("abcd");
    }

    @Test
    void theStoreItselfReplacesNoFileWithALink() throws IOException {
        upload(uploader(IfExists.SKIP), "a.txt", "new");
        Path page = Files.writeString(root.resolve("a.txt"), "page");

        assertThatThrownBy(() -> store.link(folder().toString(), "a.txt", page))
                .hasMessageContaining("another file has the name");
        assertThat(page).hasContent("page");
    }

    @Test
    void aStoreThatFindsEveryNameTakenIsAnError() {
        UploadStore full = new ForwardingStore(store) {
            @Override
            public boolean create(String folder, String name, Content content) {
                return false;
            }
        };

        assertThat(upload(uploader(full, UploadConfig.builder().ifExisted(IfExists.RETAIN)), "a.txt", "x")
                        .message())
                .isEqualTo("a.txt could not be stored: its prefixed name is taken too.");
    }

    @Test
    void aStoreThatCannotBeReadIsNeverTakenForAnEmptyOne() {
        UploadStore broken = Mockito.mock(UploadStore.class, call -> {
            throw new IOException("Stale file handle");
        });
        Uploader uploader = uploader(broken, UploadConfig.builder());
        MockHttpServletRequest question = new MockHttpServletRequest();
        question.addHeader("Content-Range", "bytes */10");
        question.setParameter("uploadId", "id");

        assertThatThrownBy(uploader::list).isInstanceOf(UncheckedIOException.class);
        assertThatThrownBy(() -> uploader.read("a.txt")).isInstanceOf(UncheckedIOException.class);
        assertThatThrownBy(uploader::removeExpired).isInstanceOf(UncheckedIOException.class);
        assertThatThrownBy(() -> uploader.probe(question))
                .isInstanceOf(UploadException.class)
                .hasMessage("The upload could not be stored: Stale file handle.");
    }
}
