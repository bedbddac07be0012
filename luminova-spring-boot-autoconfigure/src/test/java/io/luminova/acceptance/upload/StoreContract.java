package io.luminova.acceptance.upload;

import static io.luminova.acceptance.upload.Samples.noise;
import static io.luminova.acceptance.upload.Samples.slice;
import static io.luminova.acceptance.upload.Samples.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.luminova.upload.IfExists;
import io.luminova.upload.MimeTypes;
import io.luminova.upload.Naming;
import io.luminova.upload.StoredFile;
import io.luminova.upload.UploadConfig;
import io.luminova.upload.UploadException;
import io.luminova.upload.UploadResult;
import io.luminova.upload.UploadSettings;
import io.luminova.upload.UploadSettings.Chunks;
import io.luminova.upload.UploadStore;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.io.Resource;
import org.springframework.http.ResponseEntity;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;

/** What an uploader promises on every store. Each uploader has a store object of its own, as another instance would. */
public abstract class StoreContract {
    /** What the upload id "id" is stored under. */
    private static final String KEY = "ba768b331fd87ae76acbf64bac8845390daffed65016";

    private final List<Uploader> uploaders = new ArrayList<>();

    public abstract UploadStore newStore();

    /** A fresh folder for each test. */
    public abstract String folder();

    /** The store as {@link StalledUpload} is told of it. */
    public abstract String storeAddress();

    /** The bytes in or below the folder, hidden ones and unfinished writes included. */
    public abstract long bytesHeld() throws IOException;

    @AfterEach
    public void closeUploaders() {
        uploaders.forEach(Uploader::close);
    }

    public Uploader uploader(UploadStore store, Chunks chunks, UnaryOperator<UploadConfig.Builder> options) {
        UploadConfig config =
                options.apply(UploadConfig.builder().uploadPath(folder())).build();
        Uploader uploader = new Uploader(store, new MimeTypes(), new UploadSettings(config, Map.of(), chunks, -1));
        uploaders.add(uploader);
        return uploader;
    }

    public Uploader uploader(UnaryOperator<UploadConfig.Builder> options) {
        return uploader(newStore(), Chunks.STANDARD, options);
    }

    public Uploader uploader(IfExists rule) {
        return uploader(options -> options.ifExisted(rule));
    }

    private Uploader expiringAfter(Duration time) {
        return uploader(newStore(), new Chunks(null, time, 100, 100, 100), options -> options);
    }

    public static UploadResult upload(Uploader uploader, String name, String content) {
        return uploader.upload(UploadedFile.of(name, text(content)));
    }

    public static byte[] bytes(Uploader uploader, String name) {
        try {
            return uploader.read(name).orElseThrow().getContentAsByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<String> contents(Uploader uploader) {
        return uploader.list().stream()
                .map(file -> new String(bytes(uploader, file.name()), UTF_8))
                .toList();
    }

    public static UploadResult chunk(Uploader uploader, byte[] whole, int index, int total) {
        return uploader.chunk(UploadedFile.of("a.dat", slice(whole, index, total)), "id", index, total);
    }

    private static UploadResult plupload(Uploader uploader, String user, String content, int index, int total) {
        MockHttpServletRequest request = new MockHttpServletRequest();
        request.setUserPrincipal(() -> user);
        request.setParameters(Map.of("name", "a.txt", "chunk", "" + index, "chunks", "" + total));
        return uploader.chunk(UploadedFile.of("blob", text(content)), request);
    }

    private static UploadResult pluploadAll(Uploader uploader, String... chunks) {
        for (int index = 0; index < chunks.length - 1; index++) {
            assertThat(plupload(uploader, "ann", chunks[index], index, chunks.length)
                            .orThrow()
                            .isComplete())
                    .isFalse();
        }
        return plupload(uploader, "ann", chunks[chunks.length - 1], chunks.length - 1, chunks.length)
                .orThrow();
    }

    private static List<UploadResult> simultaneously(int count, IntFunction<UploadResult> task) {
        ExecutorService threads = Executors.newFixedThreadPool(count);
        CountDownLatch ready = new CountDownLatch(count);
        try {
            return IntStream.range(0, count)
                    .mapToObj(number -> CompletableFuture.supplyAsync(
                            () -> {
                                ready.countDown();
                                try {
                                    ready.await();
                                } catch (InterruptedException e) {
                                    throw new IllegalStateException(e);
                                }
                                return task.apply(number);
                            },
                            threads))
                    .toList()
                    .stream()
                    .map(CompletableFuture::join)
                    .toList();
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void storesListsAndReadsBack() {
        Uploader uploader = uploader(IfExists.OVERWRITE);
        String name = "Größe 日本 a+b%20#1.txt";
        assertThat(uploader.list()).isEmpty();

        UploadResult result = upload(uploader, name, "hello");

        assertThat(result.isComplete()).isTrue();
        assertThat(result.location().getPath()).endsWith("/" + name);
        assertThat(uploader.list())
                .singleElement()
                .extracting(StoredFile::name, StoredFile::size)
                .containsExactly(name, 5L);
        assertThat(bytes(uploader, name)).asString(UTF_8).isEqualTo("hello");
        assertThat(uploader.read("missing.txt")).isEmpty();
        assertThat(uploader.read("x/../" + name)).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void keepsTheRuleForATakenName(IfExists rule) {
        Uploader uploader = uploader(rule);
        upload(uploader, "z.txt", "old").orThrow();

        UploadResult result = upload(uploader, "z.txt", "new");

        assertThat(contents(uploader))
                .isEqualTo(
                        switch (rule) {
                            case OVERWRITE -> List.of("new");
                            case RETAIN -> List.of("new", "old");
                            case RENAME -> List.of("old", "new");
                            case SKIP -> List.of("old");
                        });
        assertThat(result.name()).matches(rule == IfExists.RETAIN ? "[0-9a-f]{16}_z.txt" : "z.txt");
        assertThat(result.code()).isEqualTo(rule == IfExists.SKIP ? 12 : 0);
    }

    @ParameterizedTest
    @EnumSource(names = {"RETAIN", "RENAME"})
    void aHundredSimultaneousUploadsOfOneNameLeaveAHundredFiles(IfExists rule) {
        List<Uploader> instances = List.of(uploader(rule), uploader(rule));
        IntFunction<String> content = number -> (number + ";").repeat(500);

        simultaneously(
                100,
                number -> upload(instances.get(number % 2), "a.txt", content.apply(number))
                        .orThrow());

        assertThat(contents(instances.get(0)))
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(0, 100).mapToObj(content).toList());
    }

    @Test
    void ofSimultaneousUploadsUnderSkipExactlyOneIsStored() {
        Uploader uploader = uploader(IfExists.SKIP);

        List<UploadResult> results = simultaneously(20, number -> upload(uploader, "a.txt", "x".repeat(number + 1)));

        assertThat(results).filteredOn(result -> result.code() == 12).hasSize(19);
        assertThat(results)
                .filteredOn(UploadResult::isComplete)
                .singleElement()
                .extracting(UploadResult::size)
                .isEqualTo((long) bytes(uploader, "a.txt").length);
    }

    @ParameterizedTest
    @EnumSource(names = {"OVERWRITE", "RETAIN", "RENAME"})
    void aFailedWriteLeavesOnlyTheOldFile(IfExists rule) throws IOException {
        upload(uploader(rule), "a.dat", "old");
        UploadStore full = Faults.afterBytes(newStore(), 6_000_000, () -> {
            throw new IOException("No space left on device");
        });
        Uploader uploader = uploader(full, Chunks.STANDARD, options -> options.ifExisted(rule));

        UploadResult result = uploader.upload(UploadedFile.of("a.dat", StalledUpload.content()));

        assertThat(result.code()).isEqualTo(7);
        assertThat(result.message()).isEqualTo("a.dat could not be stored: No space left on device.");
        assertThat(contents(uploader)).containsExactly("old");
        assertThat(bytesHeld()).isEqualTo(3);
    }

    @ParameterizedTest
    @EnumSource(names = {"ONE_PIECE", "JOINING"})
    void aKilledProcessLeavesTheOldFileAndTheUploadCanBeFinished(StalledUpload.Point point) throws Exception {
        Uploader uploader = uploader(IfExists.OVERWRITE);
        upload(uploader, "a.dat", "old");
        byte[] content = StalledUpload.content();

        StalledUpload.runAndKill(storeAddress(), folder(), point);

        assertThat(contents(uploader)).containsExactly("old");
        UploadResult result = point == StalledUpload.Point.JOINING
                ? chunk(uploader, content, StalledUpload.CHUNKS - 1, StalledUpload.CHUNKS)
                : uploader.upload(UploadedFile.of("a.dat", content));
        assertThat(result.orThrow().isComplete()).isTrue();
        assertThat(bytes(uploader, "a.dat")).isEqualTo(content);
        assertThat(bytesHeld()).isGreaterThan(content.length + 5_000_000L);
        Uploader sweeping = expiringAfter(Duration.ofMillis(1));
        await().untilAsserted(() -> {
            sweeping.removeExpired();
            assertThat(bytesHeld()).isEqualTo(content.length);
        });
    }

    @ParameterizedTest
    @ValueSource(longs = {100, -1})
    void aFailureDuringOrJustAfterJoiningStoresTheFileOnceOnRetry(long faultAt) {
        Uploader healthy = uploader(IfExists.RETAIN);
        upload(healthy, "a.dat", "old");
        UploadStore failing = Faults.afterBytes(newStore(), faultAt, () -> {
            throw new IOException("Connection reset");
        });
        byte[] content = noise(1000, 1);
        chunk(healthy, content, 0, 2);
        assertThat(chunk(
                                uploader(failing, Chunks.STANDARD, options -> options.ifExisted(IfExists.RETAIN)),
                                content,
                                1,
                                2)
                        .code())
                .isEqualTo(7);

        UploadResult result = chunk(healthy, content, 1, 2);

        assertThat(healthy.list()).hasSize(2);
        assertThat(bytes(healthy, result.name())).isEqualTo(content);
    }

    @Test
    void joinsShuffledChunksFromAlternatingInstancesInNumericOrderAsOneFile() throws IOException {
        List<Uploader> instances = List.of(uploader(IfExists.RETAIN), uploader(IfExists.RETAIN));
        byte[] content = noise(11_000_001, 2);
        List<Integer> order = new ArrayList<>(IntStream.range(0, 22).boxed().toList());
        Collections.shuffle(order, new Random(3));

        for (int sent = 1; sent <= 22; sent++) {
            UploadResult result = chunk(instances.get(sent % 2), content, order.get(sent - 1), 22)
                    .orThrow();
            assertThat(result.remaining()).isEqualTo(22 - sent);
            assertThat(instances.get(0).list()).hasSize(sent == 22 ? 1 : 0);
        }

        assertThat(bytes(instances.get(0), "a.dat")).isEqualTo(content);
        assertThat(bytesHeld()).isLessThan(content.length + 5_000L);
    }

    @Test
    void parallelAndRepeatedChunksAreStoredOnce() {
        List<Uploader> instances = List.of(uploader(IfExists.RETAIN), uploader(IfExists.RETAIN));
        byte[] content = noise(50_000, 4);

        List<UploadResult> results = simultaneously(
                24,
                number ->
                        chunk(instances.get(number % 2), content, number / 3, 8).orThrow());

        assertThat(results)
                .filteredOn(result -> result.isComplete() && !result.isRepeat())
                .hasSize(1);
        assertThat(instances.get(0).list()).hasSize(1);
        assertThat(bytes(instances.get(0), "a.dat")).isEqualTo(content);
    }

    @Test
    void theLastChunkSentTwiceIsAnsweredAgainAndStoresNothing() throws IOException {
        Uploader uploader = uploader(IfExists.RETAIN);
        UploadResult first = pluploadAll(uploader, "a", "b", "c");
        long held = bytesHeld();

        UploadResult again = plupload(uploader(IfExists.RETAIN), "ann", "c", 2, 3);

        assertThat(again.isRepeat()).isTrue();
        assertThat(again.location()).isEqualTo(first.location());
        assertThat(bytesHeld()).isEqualTo(held);
        assertThat(uploader.list()).extracting(StoredFile::name).containsExactly("a.txt");
    }

    @Test
    void aStopAndRestartNeitherDoublesNorDropsBytes() {
        Uploader uploader = uploader(IfExists.RETAIN);
        plupload(uploader, "ann", "a", 0, 4);
        plupload(uploader, "ann", "b", 1, 4);

        pluploadAll(uploader(IfExists.RETAIN), "a", "b", "c", "d");

        assertThat(contents(uploader)).containsExactly("abcd");
    }

    @Test
    void twoUsersSendingOneNameDoNotMix() {
        Uploader uploader = uploader(IfExists.RETAIN);
        plupload(uploader, "ann", "a", 0, 2);
        plupload(uploader, "bob", "x", 0, 2);
        plupload(uploader, "ann", "b", 1, 2);
        plupload(uploader, "bob", "y", 1, 2);

        assertThat(contents(uploader)).containsExactlyInAnyOrder("ab", "xy");
    }

    @Test
    void uploadsOfOneNameInARowDoNotMixEvenWhenTheyShareChunks() {
        Uploader uploader = uploader(IfExists.RETAIN);
        pluploadAll(uploader, "a", "b", "c");
        pluploadAll(uploader, "a", "X", "c");
        pluploadAll(uploader, "a", "X", "c");
        pluploadAll(uploader, "a", "X");

        assertThat(contents(uploader)).containsExactlyInAnyOrder("abc", "aXc", "aXc", "aX");
    }

    @ParameterizedTest
    @ValueSource(strings = {"WXYZ", "aXYZ", "abYZ", "WX"})
    void anAbandonedUploadLeavesNothingInTheNextOfItsName(String next) {
        Uploader uploader = uploader(IfExists.RETAIN);
        plupload(uploader, "ann", "a", 0, 4);
        plupload(uploader, "ann", "b", 1, 4);
        plupload(uploader, "ann", "c", 2, 4);

        pluploadAll(uploader, next.split(""));

        assertThat(contents(uploader)).containsExactly(next);
    }

    @Test
    void aLateCopyOfTheLastChunkStaysOutOfTheNextUpload() {
        Uploader uploader = uploader(IfExists.RETAIN);
        pluploadAll(uploader, "a", "b", "c");
        plupload(uploader, "ann", "X", 0, 3);
        plupload(uploader, "ann", "c", 2, 3);
        plupload(uploader, "ann", "Y", 1, 3);
        plupload(uploader, "ann", "Z", 2, 3);

        assertThat(contents(uploader)).containsExactlyInAnyOrder("abc", "XYZ");
    }

    @Test
    void aOneChunkFileSentAgainAfterItWasReplacedIsStoredAgain() {
        Uploader uploader = uploader(IfExists.OVERWRITE);
        pluploadAll(uploader, "one");
        upload(uploader, "a.txt", "two");

        pluploadAll(uploader, "one");

        assertThat(contents(uploader)).containsExactly("one");
    }

    @Test
    void refusesTheWholeSizeAsSoonAsItIsPassedAndDropsTheChunks() throws IOException {
        Uploader uploader = uploader(options -> options.maxSize(25_000).minSize(15_000));
        byte[] content = noise(50_000, 5);

        assertThat(IntStream.range(0, 5)
                        .mapToObj(index -> chunk(uploader, content, index, 5).code()))
                .containsExactly(0, 0, 1, 1, 1);
        assertThat(chunk(uploader, content, 4, 5).message()).isEqualTo("a.dat is too large: the limit is 25000 bytes.");
        assertThat(bytesHeld()).isLessThan(1_000);
    }

    @Test
    void judgesTheTypeByTheWholeFileAndGivesABlobItsExtension() {
        Uploader uploader = uploader(options -> options.allowedTypes("png"));
        byte[] script = text("<?php echo 'no picture';");
        UploadResult picture = null;
        UploadResult disguised = null;
        for (int index = 11; index >= 0; index--) {
            picture = uploader.chunk(UploadedFile.of("blob", slice(Samples.image("png"), index, 12)), "1", index, 12);
            disguised = uploader.chunk(UploadedFile.of("a.png", slice(script, index, 12)), "2", index, 12);
        }

        assertThat(picture.isComplete()).isTrue();
        assertThat(disguised.code()).isEqualTo(8);
        assertThat(uploader.list()).extracting(StoredFile::name).containsExactly("blob.png");
    }

    @Test
    void abandonedChunksExpireByThemselves() throws IOException {
        chunk(uploader(IfExists.RETAIN), noise(20_000, 6), 0, 2);
        uploader(IfExists.RETAIN).removeExpired();
        assertThat(bytesHeld()).isGreaterThan(10_000);

        upload(expiringAfter(Duration.ofMillis(200)), "b.txt", "kept");

        await().untilAsserted(() -> assertThat(bytesHeld()).isEqualTo(4));
    }

    @Test
    void limitsChunksAndOpenUploads() {
        Uploader uploader = uploader(newStore(), new Chunks(null, Duration.ofDays(1), 5, 2, 1), options -> options);
        UploadedFile piece = UploadedFile.of("b.txt", text("x"));
        assertThat(uploader.chunk(piece, "big", 0, 6).message()).contains("limit is 5", "max-chunks");
        plupload(uploader, "ann", "a", 0, 2).orThrow();
        MockHttpServletRequest second = new MockHttpServletRequest();
        second.setUserPrincipal(() -> "ann");
        second.setParameters(Map.of("chunk", "0", "chunks", "2"));
        assertThat(uploader.chunk(piece, second).message()).contains("limit is 1", "max-open-per-user");
        plupload(uploader, "bob", "a", 0, 2).orThrow();
        assertThat(plupload(uploader, "cy", "a", 0, 2).message()).contains("limit is 2", "max-open)");

        plupload(uploader, "ann", "b", 1, 2).orThrow();

        assertThat(plupload(uploader, "cy", "a", 0, 2).isError()).isFalse();
    }

    @Test
    void aChunkWithAnotherTotalIsRefusedAndHarmsNothing() {
        Uploader uploader = uploader(IfExists.RETAIN);
        chunk(uploader, text("ab"), 0, 2);

        assertThat(chunk(uploader, text("xyz"), 1, 3).code()).isEqualTo(13);
        assertThat(chunk(uploader, text("ab"), 2, 2).code()).isEqualTo(13);
        chunk(uploader, text("ab"), 1, 2);
        assertThat(contents(uploader)).containsExactly("ab");
    }

    @Test
    void aChunkThatChangedInTheStoreIsAskedForAgain() throws IOException {
        Uploader uploader = uploader(IfExists.RETAIN);
        chunk(uploader, text("abcd"), 0, 2);
        write(
                "/.luminova/parts",
                newStore().list(folder() + "/.luminova/parts").get(0).name(),
                "XX");

        assertThat(chunk(uploader, text("abcd"), 1, 2).message())
                .isEqualTo("Chunk 0 of a.dat was damaged in the store. Send it again.");
        assertThat(uploader.list()).isEmpty();
        chunk(uploader, text("abcd"), 0, 2);
        assertThat(contents(uploader)).containsExactly("abcd");
    }

    @Test
    void aFileThatWasDeletedIsStoredAgainUnderItsId() throws IOException {
        Uploader uploader = uploader(IfExists.RETAIN);
        chunk(uploader, text("ab"), 0, 2);
        chunk(uploader, text("ab"), 1, 2);
        newStore().delete(folder(), "a.dat");

        assertThat(chunk(uploader, text("ab"), 0, 2).isComplete()).isFalse();
        assertThat(chunk(uploader, text("ab"), 1, 2).isRepeat()).isFalse();

        assertThat(contents(uploader)).containsExactly("ab");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2, 4})
    void contentThatIsNotAsLongAsItsSizeIsNotStored(int length) throws IOException {
        UploadStore store = newStore();
        write("", "a.txt", "old");
        UploadStore.Content content =
                new UploadStore.Content(() -> new ByteArrayInputStream(new byte[length]), 3, 1024);

        assertThatIOException().isThrownBy(() -> store.create(folder(), "b.txt", content));
        assertThatIOException().isThrownBy(() -> store.replace(folder(), "a.txt", content));
        assertThatIOException()
                .isThrownBy(() -> store.displace(folder(), "a.txt", content, "c.txt"))
                .withMessageContaining("size changed");

        assertThat(contents(uploader(IfExists.SKIP))).containsExactly("old");
        assertThat(bytesHeld()).isEqualTo(3);
    }

    @Test
    void aStoredFileDescribesItself() throws IOException {
        Uploader uploader = uploader(IfExists.SKIP);
        UploadResult stored = upload(uploader, "a b.txt", "four");

        Resource file = uploader.read("a b.txt").orElseThrow();

        assertThat(file.exists()).isTrue();
        assertThat(file.getFilename()).isEqualTo("a b.txt");
        assertThat(file.contentLength()).isEqualTo(4);
        assertThat(file.getDescription()).isEqualTo(stored.location().toString());
        assertThat(file.lastModified() / 1000)
                .isEqualTo(uploader.list().get(0).modified().getEpochSecond());
    }

    @Test
    void aThreadThatIsInterruptedWhileItWaitsForALockLeavesItToOthers() throws IOException {
        UploadStore store = newStore();
        try (UploadStore.Lock held = store.lock(folder(), "key")) {
            Thread.currentThread().interrupt();
            assertThatThrownBy(() -> store.lock(folder(), "key")).isInstanceOf(InterruptedIOException.class);
            assertThat(Thread.interrupted()).isTrue();
            held.check();
        }

        store.lock(folder(), "key").close();
        assertThat(store.list(folder())).isEmpty();
    }

    @Test
    void theLockOfADeadProcessIsRemovedOnlyOnceItIsOld() throws IOException {
        UploadStore store = newStore();
        write("", ".luminova-dead.lock", "x");
        write("", "a.lock", "kept");

        assertThat(store.removeLeftovers(folder(), Instant.now().minus(Duration.ofHours(1))))
                .isTrue();
        assertThat(store.list(folder())).hasSize(2);
        assertThat(store.removeLeftovers(folder(), Instant.now().plus(Duration.ofHours(1))))
                .isFalse();
        assertThat(store.list(folder())).extracting(StoredFile::name).containsExactly("a.lock");
    }

    private static MockHttpServletResponse tus(
            Uploader uploader, String user, String line, String header, long number, byte[] body) {
        MockHttpServletRequest request = new MockHttpServletRequest(line.split(" ", 2)[0], line.split(" ", 2)[1]);
        request.setUserPrincipal(() -> user);
        request.addHeader("Tus-Resumable", "1.0.0");
        request.addHeader("Upload-Metadata", "name YS5kYXQ=");
        request.addHeader(header, number);
        request.setContentType("application/offset+octet-stream");
        request.setContent(body);
        MockHttpServletResponse response = new MockHttpServletResponse();
        try {
            uploader.tus().handle(request, response);
        } catch (UploadException e) {
            response.setStatus(e.getStatusCode().value());
        }
        return response;
    }

    private static String tusCreate(Uploader uploader, long length, byte[] start) {
        return tus(uploader, "ann", "POST /tus", "Upload-Length", length, start).getHeader("Location");
    }

    private static int tusPatch(Uploader uploader, String user, String address, long offset, byte[] body) {
        return tus(uploader, user, "PATCH " + address, "Upload-Offset", offset, body)
                .getStatus();
    }

    @Test
    void tusJoinsRequestsOfAnyLengthAtAnyInstanceForItsPrincipalAlone() throws IOException {
        UnaryOperator<UploadConfig.Builder> smallPieces = options -> options.chunkLength(4096);
        List<Uploader> instances = List.of(uploader(smallPieces), uploader(smallPieces));
        byte[] content = noise(20_000, 8);
        int[] ends = {1, 4097, 4100, 15_000, 20_000};
        String address = tusCreate(instances.get(0), content.length, Arrays.copyOf(content, 1));

        for (int index = 1; index < ends.length; index++) {
            byte[] body = Arrays.copyOfRange(content, ends[index - 1], ends[index]);
            Uploader instance = instances.get(index % 2);
            assertThat(instance.list()).isEmpty();
            assertThat(tusPatch(instance, "bob", address, ends[index - 1], body))
                    .isEqualTo(404);
            assertThat(tusPatch(instance, "ann", address, ends[index - 1], body))
                    .isEqualTo(204);
        }

        assertThat(bytes(instances.get(0), "a.dat")).isEqualTo(content);
        assertThat(bytesHeld()).isLessThan(content.length + 1_000L);
    }

    @Test
    void tusAsksAgainForBytesThatChangedInTheStore() throws IOException {
        Uploader uploader = uploader(IfExists.RETAIN);
        String address = tusCreate(uploader, 4, text("ab"));
        write(
                "/.luminova/parts",
                newStore().list(folder() + "/.luminova/parts").get(0).name(),
                "XX");

        assertThat(tusPatch(uploader, "ann", address, 2, text("cd"))).isEqualTo(409);
        assertThat(tusPatch(uploader, "ann", address, 0, text("abcd"))).isEqualTo(204);

        assertThat(contents(uploader)).containsExactly("abcd");
    }

    @Test
    void anAbandonedUploadOfTusExpires() {
        String address = tusCreate(uploader(IfExists.RETAIN), 4, text("ab"));
        Uploader sweeping = expiringAfter(Duration.ofMillis(1));

        await().untilAsserted(() -> {
            sweeping.removeExpired();
            assertThat(bytesHeld()).isZero();
        });

        assertThat(tusPatch(sweeping, "ann", address, 2, text("cd"))).isEqualTo(404);
    }

    /** The key and the ledgers here are what releases have written, and must never be brought up to date. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | 0   |
            2 | 0   | "layout":{"stride":0,"placed":[],"sealed":false},
            2 | all | "layout":{"stride":2,"placed":[0],"sealed":false},
            """)
    void finishesAnUploadOfEachFormatAndLeavesALaterOneAlone(int format, String file, String layout)
            throws IOException {
        String ledger = """
                {"format":%d,"name":"a.dat","prefix":"0123456789abcdef","total":3,"fileSize":-1,
                 "parts":{"0":{"size":2,"checksum":-2116083560346335123}},"resent":[],%s"outcome":null}""";
        String since = layout == null ? "" : layout;
        Uploader uploader = uploader(IfExists.RETAIN);
        write("/.luminova/parts", KEY + "-" + file, "ab");
        write("/.luminova/open", KEY, ledger.formatted(4, since));
        assertThat(chunk(uploader, text("abcdef"), 1, 3).message()).contains("later release");

        write("/.luminova/open", KEY, ledger.formatted(format, since));
        chunk(uploader, text("abcdef"), 1, 3);
        chunk(uploader, text("abcdef"), 2, 3);

        assertThat(contents(uploader)).containsExactly("abcdef");
        assertThat(newStore().list(folder() + "/.luminova/parts")).isEmpty();
    }

    /** Like the ledgers above, this one must never be brought up to date. Its entries are chunks 1 and 2. */
    @Test
    void finishesAnUploadWhoseLedgerHasEntries() throws IOException {
        String json = """
                {"format":3,"name":"a.dat","prefix":"0123456789abcdef","total":4,"fileSize":-1,
                 "parts":{"0":{"size":2,"checksum":-2116083560346335123}},"resent":[],
                 "layout":{"stride":2,"placed":[0],"sealed":false},"outcome":null}""";
        ByteArrayOutputStream ledger = new ByteArrayOutputStream();
        ledger.write(text(json));
        ledger.write(HexFormat.of().parseHex("1e000000010000000000000002e346fe3045d68fda01a9afb7fc"));
        ledger.write(HexFormat.of().parseHex("1e0000000200000000000000026bb2dff5fd824970006dda578e"));
        write("/.luminova/open", KEY, ledger.toByteArray());
        write("/.luminova/parts", KEY + "-all", "abcd");
        write("/.luminova/parts", KEY + "-2", "ef");
        Uploader uploader = uploader(IfExists.RETAIN);

        chunk(uploader, text("abcdefgh"), 3, 4);

        assertThat(contents(uploader)).containsExactly("abcdefgh");
    }

    public void write(String below, String name, String content) throws IOException {
        write(below, name, text(content));
    }

    private void write(String below, String name, byte[] content) throws IOException {
        newStore()
                .replace(
                        folder() + below,
                        name,
                        new UploadStore.Content(() -> new ByteArrayInputStream(content), content.length, 1024));
    }

    @Test
    void aFileIsServedAndDeletedByItsNameAndNeverByAPath() throws IOException {
        Uploader uploader = uploader(IfExists.OVERWRITE);
        UploadConfig own = UploadConfig.builder().uploadPath(folder() + "/7").build();
        uploader.upload(UploadedFile.of("a.txt", text("one")).setConfig(own)).orThrow();
        ResponseEntity<Resource> served = uploader.serve(own, "a.txt");
        assertThat(served.getBody().getContentAsString(UTF_8)).isEqualTo("one");
        uploader.upload(UploadedFile.of("a.txt", text("two")).setConfig(own)).orThrow();
        assertThat(uploader.serve(own, "a.txt").getHeaders().getETag())
                .isNotEqualTo(served.getHeaders().getETag());

        for (String name : List.of("a.txt", "7/a.txt", "7\\a.txt", "7", "..", "")) {
            assertThat(uploader.serve(name).getStatusCode().value()).as(name).isEqualTo(404);
            assertThat(uploader.delete(name)).as(name).isFalse();
        }
        assertThat(uploader.delete(own, "a.txt")).isTrue();
        assertThat(uploader.delete(own, "a.txt")).isFalse();
        assertThat(uploader.list(own)).isEmpty();
    }

    @Test
    void rangesFarIntoAServedFileHaveItsBytes() throws IOException {
        Uploader uploader = uploader(IfExists.OVERWRITE);
        byte[] film = Samples.noise(1_000_000, 5);
        uploader.upload(UploadedFile.of("a.dat", film)).orThrow();

        try (InputStream in = uploader.serve("a.dat").getBody().getInputStream()) {
            for (int start : List.of(300_000, 600_010)) {
                assertThat(in.skip(300_000)).isEqualTo(300_000);
                assertThat(in.readNBytes(10)).isEqualTo(Arrays.copyOfRange(film, start, start + 10));
            }
            assertThat(in.readAllBytes()).hasSize(399_980);
        }
    }

    @Test
    void filesOfOneNameGetRandomNamesAndARepeatedChunkFindsItsOwn() {
        Uploader uploader = uploader(options -> options.naming(Naming.RANDOM));

        UploadResult whole = upload(uploader, "a.TXT", "one");
        UploadResult first = pluploadAll(uploader, "t", "wo");
        UploadResult repeat = plupload(uploader, "ann", "wo", 1, 2);
        UploadResult second = pluploadAll(uploader, "th", "ree");

        assertThat(List.of(whole, first, repeat, second)).allSatisfy(result -> {
            assertThat(result.name()).matches("[0-9a-f]{32}\\.txt");
            assertThat(result.clientName()).isEqualToIgnoringCase("a.txt");
        });
        assertThat(repeat.name()).isEqualTo(first.name());
        assertThat(contents(uploader)).containsExactlyInAnyOrder("one", "two", "three");
    }

    @Test
    void anEmptyFileIsStoredIfThatIsAllowed() {
        Uploader uploader = uploader(options -> options.allowEmpty(true));

        assertThat(List.of(
                        upload(uploader, "whole.txt", ""),
                        uploader.chunk(UploadedFile.of("none.txt", new byte[0]), "none", 0, 0),
                        uploader.chunk(UploadedFile.of("one.txt", new byte[0]), "one", 0, 1)))
                .allSatisfy(result -> assertThat(result.orThrow().isComplete()).isTrue());
        assertThat(contents(uploader)).containsExactly("", "", "");
    }
}
