package io.luminova.upload.resumable;

import static io.luminova.acceptance.upload.Samples.noise;
import static io.luminova.acceptance.upload.Samples.slice;
import static io.luminova.acceptance.upload.Samples.text;
import static io.luminova.acceptance.upload.StoreContract.bytes;
import static io.luminova.acceptance.upload.StoreContract.chunk;
import static io.luminova.acceptance.upload.StoreContract.contents;
import static io.luminova.acceptance.upload.StoreContract.upload;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.acceptance.upload.Faults;
import io.luminova.acceptance.upload.ForwardingStore;
import io.luminova.acceptance.upload.StalledUpload;
import io.luminova.upload.IfExists;
import io.luminova.upload.LocalUploadStore;
import io.luminova.upload.MimeTypes;
import io.luminova.upload.UploadConfig;
import io.luminova.upload.UploadSettings;
import io.luminova.upload.UploadStore;
import io.luminova.upload.UploadStore.Content;
import io.luminova.upload.UploadStore.InPlaceWriter;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.mock.web.MockMultipartFile;
import org.springframework.util.FileSystemUtils;

/** A local store writes chunks into one file, which then becomes the stored one. */
class HeldChunksTest {
    private static final LoggingSystem LOGGING = LoggingSystem.get(HeldChunksTest.class.getClassLoader());

    private final UploadStore store = new LocalUploadStore(false);
    private final List<Uploader> uploaders = new ArrayList<>();

    @TempDir
    Path root;

    /** Each staged death would log a stack trace. */
    @BeforeEach
    void silenceTheLog() {
        LOGGING.setLogLevel(Uploader.class.getName(), LogLevel.OFF);
    }

    @AfterEach
    void cleanUp() {
        LOGGING.setLogLevel(Uploader.class.getName(), null);
        uploaders.forEach(Uploader::close);
    }

    private Uploader uploader(UploadStore store, IfExists rule) {
        UploadConfig config =
                UploadConfig.builder().uploadPath(folder()).ifExisted(rule).build();
        Uploader uploader = new Uploader(store, new MimeTypes(), UploadSettings.of(config));
        uploaders.add(uploader);
        return uploader;
    }

    private Path folder() {
        return root.resolve("uploads");
    }

    private List<File> waiting() {
        return List.of(folder().resolve(".luminova/parts").toFile().listFiles());
    }

    private Path assembly() {
        return waiting().stream()
                .filter(file -> file.getName().endsWith("-all"))
                .findFirst()
                .orElseThrow()
                .toPath();
    }

    @ParameterizedTest
    @EnumSource
    void theFileThatTookTheChunksIsTheOneThatIsStored(IfExists rule) throws IOException {
        Uploader uploader = uploader(store, rule);
        byte[] content = noise(1001, 1);
        IntStream.of(2, 0, 4, 1).forEach(index -> chunk(uploader, content, index, 5));
        assertThat(waiting()).hasSize(1);
        Path witness = Files.createLink(root.resolve("witness"), assembly());

        chunk(uploader, content, 3, 5).orThrow();

        assertThat(Files.isSameFile(witness, folder().resolve("a.dat"))).isTrue();
        assertThat(witness).hasBinaryContent(content);
        assertThat(waiting()).isEmpty();
    }

    @Test
    void aChunkFarAheadTakesOnlyItsOwnRoomUntilItIsDue() throws IOException {
        Uploader uploader = uploader(store, IfExists.OVERWRITE);
        byte[] content = noise(4000, 2);
        IntStream.of(39, 38, 0, 37).forEach(index -> chunk(uploader, content, index, 40));
        assertThat(waiting()).extracting(File::length).containsExactly(100L, 100L, 100L, 100L);
        Path witness = Files.createLink(root.resolve("witness"), assembly());

        IntStream.range(1, 37).forEach(index -> chunk(uploader, content, index, 40));

        assertThat(witness).hasBinaryContent(content);
        assertThat(Files.isSameFile(witness, folder().resolve("a.dat"))).isTrue();
    }

    @Test
    void aWrapperThatPassesTheWriterOnStoresWithoutACopyToo() throws IOException {
        Uploader uploader = uploader(writingWith(store.inPlaceWriter().orElseThrow()), IfExists.OVERWRITE);
        chunk(uploader, text("abcd"), 0, 2);
        Path witness = Files.createLink(root.resolve("witness"), assembly());

        chunk(uploader, text("abcd"), 1, 2).orThrow();

        assertThat(Files.isSameFile(witness, folder().resolve("a.dat"))).isTrue();
        assertThat(witness).hasContent("abcd");
    }

    /** It opens the content once more, before or after the write, as one does that retries or looks at the type. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anApplicationsOwnWriterGetsEveryChunkAndMayReadItTwice(boolean peeksFirst) {
        InPlaceWriter local = store.inPlaceWriter().orElseThrow();
        List<Long> offsets = new ArrayList<>();
        InPlaceWriter own = new InPlaceWriter() {
            @Override
            public void writeAt(String folder, String name, long offset, Content content) throws IOException {
                offsets.add(offset);
                if (!peeksFirst) {
                    local.writeAt(folder, name, offset, content);
                }
                try (InputStream in = content.source().getInputStream()) {
                    assertThat(in.read()).isPositive();
                }
                if (peeksFirst) {
                    local.writeAt(folder, name, offset, content);
                }
            }

            @Override
            public void append(String folder, String name, byte[] bytes) throws IOException {
                local.append(folder, name, bytes);
            }
        };
        Uploader uploader = uploader(writingWith(own), IfExists.OVERWRITE);

        IntStream.of(1, 0, 2)
                .forEach(index -> chunk(uploader, text("abcdef"), index, 3).orThrow());

        assertThat(offsets).containsExactly(2L, 0L, 4L);
        assertThat(contents(uploader)).containsExactly("abcdef");
        assertThat(waiting()).isEmpty();
    }

    private UploadStore writingWith(InPlaceWriter writer) {
        return new ForwardingStore(store) {
            @Override
            public Optional<InPlaceWriter> inPlaceWriter() {
                return Optional.of(writer);
            }
        };
    }

    /** The second instance has a store that cannot write in place, so it writes parts and only reads the assembly. */
    @Test
    void chunksOfAnyLengthsJoinInAnyOrderOnAnyInstance() {
        List<Uploader> instances =
                List.of(uploader(store, IfExists.OVERWRITE), uploader(new ForwardingStore(store), IfExists.OVERWRITE));
        Random random = new Random(3);
        for (int round = 0; round < 100; round++) {
            int total = 1 + random.nextInt(14);
            int[] ends = new int[total + 1];
            for (int index = 0; index < total; index++) {
                boolean odd = index > 0 && (index == total - 1 || random.nextInt(10) == 0);
                ends[index + 1] = ends[index] + (odd ? random.nextInt(9) : 4);
            }
            byte[] content = noise(ends[total], round);
            List<Integer> order =
                    new ArrayList<>(IntStream.range(0, total).boxed().toList());
            order.add(random.nextInt(total));
            Collections.shuffle(order, random);

            for (int index : order) {
                UploadedFile piece =
                        UploadedFile.of("a.dat", Arrays.copyOfRange(content, ends[index], ends[index + 1]));
                instances
                        .get(random.nextInt(5) / 4)
                        .chunk(piece, "id" + round, index, total)
                        .orThrow();
            }

            assertThat(bytes(instances.get(0), "a.dat"))
                    .as("%s of %s", order, Arrays.toString(ends))
                    .isEqualTo(content);
            assertThat(waiting()).isEmpty();
        }
    }

    /** The last chunk comes first, so that a part has to be moved as well. */
    @ParameterizedTest
    @CsvSource({"OVERWRITE, abcde", "RETAIN, abcde old", "RENAME, abcde old"})
    void afterADeathAtAnyStepTheUploadIsFinishedAndStoredOnce(IfExists rule, String files) throws IOException {
        Uploader healthy = uploader(store, rule);
        AtomicBoolean died = new AtomicBoolean(true);
        int step = 0;
        for (; died.getAndSet(false); step++) {
            FileSystemUtils.deleteRecursively(folder());
            upload(healthy, "a.dat", "old");
            Uploader dying = uploader(Faults.dyingAt(store, step, () -> died.set(true)), rule);

            for (int index : List.of(2, 0, 1)) {
                if (chunk(died.get() ? healthy : dying, text("abcde"), index, 3).isError()) {
                    assertThat(contents(healthy))
                            .as("step %d", step)
                            .isNotEmpty()
                            .isSubsetOf("old", "abcde");
                    chunk(healthy, text("abcde"), index, 3).orThrow();
                }
            }

            assertThat(contents(healthy)).as("step %d", step).containsExactlyInAnyOrder(files.split(" "));
        }
        assertThat(step).isGreaterThan(10);
    }

    @ParameterizedTest
    @CsvSource({"0, XYZdef", "1, abXYZf", "2, abcdXY"})
    void aStoredFileDoesNotChangeWhenAnotherUploadTakesItsKey(int firstChanged, String next) throws IOException {
        Uploader healthy = uploader(store, IfExists.RETAIN);
        AtomicBoolean died = new AtomicBoolean(true);
        for (int step = 0; died.getAndSet(false); step++) {
            FileSystemUtils.deleteRecursively(folder());
            chunk(healthy, text("abcdef"), 0, 3);
            chunk(healthy, text("abcdef"), 1, 3);
            IntStream.range(0, firstChanged).forEach(index -> chunk(healthy, text("abcdef"), index, 3));
            chunk(uploader(Faults.dyingAt(store, step, () -> died.set(true)), IfExists.RETAIN), text("abcdef"), 2, 3);
            List<String> before = contents(healthy);

            Stream.concat(
                            IntStream.range(firstChanged, 3).boxed(),
                            IntStream.range(0, firstChanged).boxed())
                    .forEach(index -> chunk(healthy, text(next), index, 3).orThrow());

            assertThat(contents(healthy))
                    .as("step %d", step)
                    .containsAll(before)
                    .contains(next)
                    .hasSize(before.size() + 1);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5})
    void aChunkThatIsNotAsLongAsAnnouncedHarmsNoOther(int length) {
        Uploader uploader = uploader(store, IfExists.OVERWRITE);
        chunk(uploader, text("abcdef"), 1, 3);
        MockMultipartFile changing = new MockMultipartFile("file", "a.dat", null, new byte[length]) {
            @Override
            public long getSize() {
                return 2;
            }
        };

        assertThat(uploader.chunk(uploader.receive(changing), "id", 0, 3).message())
                .contains("size changed");
        chunk(uploader, text("abcdef"), 0, 3);
        chunk(uploader, text("abcdef"), 2, 3);

        assertThat(contents(uploader)).containsExactly("abcdef");
    }

    @Test
    void bytesBeyondTheLastChunkAreNotStored() throws IOException {
        Uploader uploader = uploader(store, IfExists.OVERWRITE);
        chunk(uploader, text("abc"), 0, 2);
        Files.writeString(assembly(), "ab, and what a failed write left");

        chunk(uploader, text("abc"), 1, 2);

        assertThat(contents(uploader)).containsExactly("abc");
    }

    @Test
    void chunksCutOffInTheStoreAreAskedForAgain() throws IOException {
        Uploader uploader = uploader(store, IfExists.OVERWRITE);
        byte[] content = text("abcdefgh");
        IntStream.of(0, 2, 3).forEach(index -> chunk(uploader, content, index, 4));
        Files.write(assembly(), slice(content, 0, 4));

        assertThat(chunk(uploader, content, 1, 4).message()).startsWith("Chunk 2 of a.dat was damaged");
        assertThat(chunk(uploader, content, 2, 4).message()).startsWith("Chunk 3 of a.dat was damaged");
        assertThat(uploader.list()).isEmpty();
        chunk(uploader, content, 3, 4);

        assertThat(contents(uploader)).containsExactly("abcdefgh");
    }

    @Test
    void aProcessKilledInMidChunkLeavesTheOldFileAndTheUploadCanBeFinished() throws Exception {
        Uploader uploader = uploader(store, IfExists.OVERWRITE);
        upload(uploader, "a.dat", "old");
        byte[] content = StalledUpload.content();

        StalledUpload.runAndKill("local", folder().toString(), StalledUpload.Point.LAST_CHUNK);

        assertThat(Files.size(assembly())).isStrictlyBetween(5_000_000L, (long) content.length);
        assertThat(contents(uploader)).containsExactly("old");
        chunk(uploader, content, StalledUpload.CHUNKS - 1, StalledUpload.CHUNKS).orThrow();
        assertThat(bytes(uploader, "a.dat")).isEqualTo(content);
        assertThat(waiting()).isEmpty();
    }
}
