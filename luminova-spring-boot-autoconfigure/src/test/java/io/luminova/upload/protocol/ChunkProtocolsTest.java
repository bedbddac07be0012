package io.luminova.upload.protocol;

import static io.luminova.acceptance.upload.Samples.text;
import static io.luminova.acceptance.upload.StoreContract.contents;
import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.acceptance.upload.StoreContract;
import io.luminova.acceptance.upload.UploadClientsTest;
import io.luminova.upload.IfExists;
import io.luminova.upload.LocalUploadStore;
import io.luminova.upload.MimeTypes;
import io.luminova.upload.UploadConfig;
import io.luminova.upload.UploadResult;
import io.luminova.upload.UploadSettings;
import io.luminova.upload.UploadSettings.Chunks;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpSession;

/** What clients may send, and in which order. {@link UploadClientsTest} has the clients themselves. */
class ChunkProtocolsTest {
    private static final String DROPZONE = "dzuuid=u&dztotalchunkcount=3&dzchunkindex=";
    private static final String PLUPLOAD = "name=a.txt&chunks=3&chunk=";

    @TempDir
    Path folder;

    private Uploader uploader;
    private String owner = "session 1";

    @BeforeEach
    void start() {
        configure(UploadConfig.builder());
    }

    private void configure(UploadConfig.Builder options) {
        if (uploader != null) {
            uploader.close();
        }
        uploader = new Uploader(
                new LocalUploadStore(false),
                new MimeTypes(),
                UploadSettings.of(options.uploadPath(folder).build()));
    }

    @AfterEach
    void close() {
        uploader.close();
    }

    /** Takes fields, and headers as {@code Name: value}, between ampersands. */
    private MockHttpServletRequest request(String fields) {
        MockHttpServletRequest request = new MockHttpServletRequest("POST", "/chunks");
        for (String field : fields.split("&", -1)) {
            String[] pair = field.split("=|: ", 2);
            if (field.startsWith(pair[0] + "=")) {
                request.setParameter(pair[0], pair[1]);
            } else {
                request.addHeader(pair[0], pair[1]);
            }
        }
        String sender = owner;
        if (sender.startsWith("session")) {
            request.setSession(new MockHttpSession(null, sender));
        } else if (!sender.equals("nobody")) {
            request.setUserPrincipal(() -> sender);
        }
        return request;
    }

    private UploadResult send(String fields, String content) {
        return uploader.chunk(UploadedFile.of("a.txt", text(content)), request(fields));
    }

    /** The fields of one of three chunks of one byte each. */
    private static String fields(String client, int index) {
        return switch (client) {
            case "dropzone" -> DROPZONE + index;
            case "uuid" -> DROPZONE + index + "&dzuuid=" + new UUID(1, 2);
            case "plupload" -> PLUPLOAD + index;
            case "offsets" -> "name=a.txt&total=3&offset=" + index;
            case "range" -> "Content-Range: bytes " + index + "-" + index + "/3";
            default ->
                "@Identifier=3-atxt&@Filename=a.txt&@TotalSize=3&@TotalChunks=3&@ChunkNumber=".replace("@", client)
                        + (index + 1);
        };
    }

    private UploadResult send(String client, String file, int... order) {
        UploadResult result = null;
        for (int index : order) {
            if (result != null) {
                result.orThrow();
            }
            result = send(fields(client, index), file.substring(index, index + 1));
        }
        return result;
    }

    private int ask(String fields) {
        return uploader.probe(request(fields)).getStatusCode().value();
    }

    private void age(Duration time) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.toList()) {
                Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(time)));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"dropzone", "plupload", "offsets", "range", "resumable", "flow"})
    void onlyTheLastChunkCompletesAndOnlyWhileTheFileIsThere(String client) throws IOException {
        UploadResult waiting = send(client, "abc", 0, 1, 1);
        assertThat(waiting.orThrow().isComplete()).isFalse();
        assertThat(waiting.remaining()).isOne();
        assertThat(uploader.list()).isEmpty();
        assertThat(send(client, "abc", 2).message()).isEqualTo("a.txt was stored.");
        assertThat(send(client, "abc", 2).isRepeat()).isTrue();

        Files.delete(folder.resolve("a.txt"));
        assertThat(send(client, "abc", 2).isComplete()).isFalse();
        send(client, "abc", 0, 1, 2);
        assertThat(contents(uploader)).containsExactly("abc");

        StoreContract.upload(uploader, "a.txt", "xyz");
        send(client, "abc", 0, 1, 2);
        assertThat(contents(uploader)).containsExactly("abc");
    }

    @ParameterizedTest
    @CsvSource({
        "dropzone, nobody, session 2",
        "dropzone, session 1, session 2",
        "dropzone, session 1, ann",
        "dropzone, ann, nobody",
        "uuid, ann, bob",
        "plupload, ann, bob",
        "plupload, session 1, session 2",
        "resumable, session 1, ann",
        "flow, ann, session 2",
        "range, session 1, session 2"
    })
    void aChunkUnderAnotherSessionIsRefusedAndTheFileCanBeSentAgain(String client, String before, String after) {
        owner = before;
        send(client, "abc", 0, 1);
        owner = after;

        assertThat(send(client, "abc", 1).code()).isEqualTo(3);
        assertThat(send(client, "abc", 2).message()).contains("another session", "Send the file again");
        assertThat(send(client, "abc", 0, 1, 2).isComplete()).isTrue();
    }

    @Test
    void aFirstChunkThatComesLateUnderAnotherSessionIsRefused() {
        send("dropzone", "abc", 1);
        owner = "session 2";

        assertThat(send("dropzone", "abc", 0).code()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({"dropzone, session 1, session 2, 2", "resumable, session 1, session 2, 2", "flow, ann, bob, 1"})
    void twoUsersWithOneIdDoNotMix(String client, String first, String second, int secondsStart) {
        configure(UploadConfig.builder().ifExisted(IfExists.RETAIN));
        owner = first;
        send(client, "abc", 2);
        owner = second;
        send(client, "xyz", secondsStart, 0, 3 - secondsStart);
        owner = first;
        send(client, "abc", 0, 1);

        assertThat(contents(uploader)).containsExactlyInAnyOrder("abc", "xyz");
    }

    @ParameterizedTest
    @ValueSource(strings = {"dropzone", "plupload", "range", "resumable"})
    void aChunkAfterItsUploadHasExpiredIsRefused(String client) throws IOException {
        send(client, "abc", 0, 1);
        age(Chunks.STANDARD.expireAfter().plusHours(1));
        uploader.removeExpired();

        assertThat(send(client, "abc", 2).message()).contains("have expired");

        age(Chunks.STANDARD.expireAfter().multipliedBy(3));
        uploader.removeExpired();
        try (Stream<Path> files = Files.walk(folder)) {
            assertThat(files.filter(Files::isRegularFile)).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"plupload", "range", "resumable"})
    void anEditedFileOfTheSameNameAndSizeIsStored(String client) {
        send(client, "abc", 0, 1, 2);

        assertThat(send(client, "aXc", 0, 1, 2).isRepeat()).isFalse();

        assertThat(contents(uploader)).containsExactly("aXc");
    }

    @ParameterizedTest
    @CsvSource({"dropzone, 0", "resumable, 2"})
    void anEditedFileWhoseChunkPassedForTheOldOnesIsRefused(String client, int first) {
        send(client, "abc", 0, 1, 2);

        assertThat(send(client, "aXc", first, 1).code()).isEqualTo(3);
        assertThat(send(client, "aXc", 1).code()).isEqualTo(3);
        send(client, "aXc", 0, 1, 2);

        assertThat(contents(uploader)).containsExactly("aXc");
    }

    @Test
    void anAbandonedUploadLeavesNothingInAnEditedFile() {
        send("range", "abc", 0, 1);
        send("range", "aYZ", 0, 1, 2);
        assertThat(contents(uploader)).containsExactly("aYZ");

        send("resumable", "abc", 0, 1);
        assertThat(send("resumable", "XYZ", 0).code()).isEqualTo(3);
        send("resumable", "XYZ", 0, 1, 2);
        assertThat(contents(uploader)).containsExactly("XYZ");
    }

    @Test
    void namesThatResumableGivesOneIdentifierStayApart() {
        for (int index = 0; index < 3; index++) {
            send(fields("resumable", index) + "&resumableFilename=a+.txt", "p");
            send(fields("resumable", index) + "&resumableFilename=a!.txt", "q");
        }

        assertThat(contents(uploader)).containsExactly("qqq", "ppp");
    }

    @ParameterizedTest
    @ValueSource(strings = {"resumable", "flow"})
    void aProbeSaysYesOnlyForAChunkOfTheSendersUnfinishedUpload(String client) {
        send(client, "abc", 1);
        assertThat(IntStream.range(0, 3).map(index -> ask(fields(client, index))))
                .containsExactly(204, 200, 204);

        owner = "session 2";
        assertThat(IntStream.range(0, 3).map(index -> ask(fields(client, index))))
                .containsOnly(204);
        send(client, "abc", 1, 0, 2).orThrow();

        assertThat(IntStream.range(0, 3).map(index -> ask(fields(client, index))))
                .containsOnly(204);
        send(client, "aXc", 2, 1, 0);
        assertThat(contents(uploader)).containsExactly("aXc");
    }

    @Test
    void aLongNameThatBlueimpEncodedIsDecodedWhole() {
        String name = "%20+".repeat(100) + "b.txt";
        MockHttpServletRequest request =
                request("Content-Range: bytes 0-0/1&Content-Disposition: attachment; filename=\"a" + name + "\"");
        request.setContent(text("x"));
        UploadedFile file = uploader.receive(request);

        assertThat(uploader.chunk(file, request).name()).isEqualTo("a" + " +".repeat(100) + "b.txt");
        file.free();
    }

    @Test
    void aChunkThatGotA409GetsItAgain() {
        configure(UploadConfig.builder().ifExisted(IfExists.SKIP));
        StoreContract.upload(uploader, "a.txt", "old");

        assertThat(send("resumable", "abc", 1, 2, 0).code()).isEqualTo(12);
        assertThat(send("resumable", "abc", 0).code()).isEqualTo(12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Content-Range: bytes 2-2/3   | byte 1 is next
            Content-Range: bytes 1-2/3   | does not fit its range
            Content-Range: bytes 1-3/3   | first and last byte
            Content-Range: bytes 1-0/3   | first and last byte
            Content-Range: bytes 1-1/*   | the file's size
            flowChunkNumber=0&flowTotalChunks=3 | counts from 1
            flowChunkNumber=1&flowTotalChunks=3 | flowTotalSize is missing
            chunk=0&chunks=0             | cannot exist
            """)
    void aBadChunkIsRefusedAndHarmsNothing(String fields, String reason) {
        send("range", "abc", 0);

        UploadResult result = send(fields, "x");

        assertThat(result.code()).isEqualTo(13);
        assertThat(result.message()).contains(reason);
        send("range", "abc", 1, 2);
        assertThat(contents(uploader)).containsExactly("abc");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "qqpartindex=0&qqtotalparts=2",
                "chunkNumber=1&totalChunks=2",
                "_chunkNumber=0&_chunkSize=1",
                "chunk-index=0&total-chunk=2",
                "chunkIndex=0&chunkCount=2",
                "my_resumableChunkNumber=1",
                "dzchunkbyteoffset=0",
                "partNumber=1&uploadId=7",
                "phase=upload&start_offset=0",
                "chunkMetadata={}",
                "metadata={\"chunkIndex\":0}",
                "Upload-Offset: 0",
                "Tus-Resumable: 1.0.0",
                "uploader-chunk-number: 0",
                "X-Content-Range: bytes 0-0/2",
                "X-Goog-Upload-Offset: 0"
            })
    void aChunkOfAnotherProtocolIsRefused(String fields) {
        UploadResult result = send(fields, "x");

        assertThat(result.code()).isEqualTo(13);
        assertThat(result.message()).contains("Dropzone, Resumable.js, flow.js, Plupload, Content-Range", "tus");
        assertThat(uploader.list()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name=Ann&partNumber=7&chunk_size=500&start_offset=3 | a.txt
            qquuid=1&qqtotalfilesize=1                  | a.txt
            Content-Range: bytes 0-0/1                  | a.txt
            name=o_1jd8k2m5r1c0v9qs1t4n1h2b7a.txt       | o_1jd8k2m5r1c0v9qs1t4n1h2b7a.txt
            name=renamed.txt&chunk=0&chunks=1           | renamed.txt
            """)
    void aWholeFileNeedsNoSessionAndGetsTheNameThatItsClientMeans(String fields, String name) {
        owner = "nobody";

        assertThat(send(fields, "x").message()).isEqualTo(name + " was stored.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "chunk=0&chunks=0",
                "dzuuid=1&dzchunkindex=0&dztotalchunkcount=0&dztotalfilesize=0",
                "dzuuid=1&dzchunkindex=0&dztotalchunkcount=1&dztotalfilesize=0&dzchunksize=9",
                "flowChunkNumber=1&flowTotalChunks=1&flowTotalSize=0&flowIdentifier=0-a",
                "offset=0&total=0",
                "Content-Range: bytes 0--1/0",
                "Content-Range: bytes */0"
            })
    void anEmptyFileIsRefusedAsEmpty(String fields) {
        assertThat(send(fields, "").code()).isEqualTo(9);
    }

    @ParameterizedTest
    @CsvSource({"a.txt, 12, 3", "a.txt, 11, 3", "a.txt, 10, 0", "a.txt, 9, 0", "a.txt, 13, 0", "a.JPG, 12, 0"})
    void aShortLastChunkOfDropzoneIsAFileCutShortUnlessItMayBeConverted(String name, int size, int code) {
        List<UploadResult> results = new ArrayList<>();
        for (String chunk : List.of("abcd", "efgh", "ij")) {
            String fields = "dzchunksize=4&dztotalfilesize=" + size + "&" + DROPZONE + results.size();
            results.add(uploader.chunk(UploadedFile.of(name, text(chunk)), request(fields)));
        }

        assertThat(results.get(2).code()).isEqualTo(code);
        assertThat(contents(uploader)).isEqualTo(code == 0 ? List.of("abcdefghij") : List.of());
    }

    @ParameterizedTest
    @CsvSource({"1000, cd, e, 0", "2, cd, e, 0", "1000, c, e, 3", "1000, cd, ef, 1"})
    void aFileThatDropzoneConvertedIsJudgedByItsChunks(int sizeBefore, String second, String third, int code) {
        configure(UploadConfig.builder().maxSize(5));
        String fields = "dzchunksize=2&dztotalfilesize=" + sizeBefore + "&" + DROPZONE;
        send(fields + 0, "ab").orThrow();
        send(fields + 1, second).orThrow();

        assertThat(send(fields + 2, third).code()).isEqualTo(code);
        assertThat(contents(uploader)).isEqualTo(code == 0 ? List.of("abcde") : List.of());
    }

    @ParameterizedTest
    @ValueSource(strings = {"range", "offsets"})
    void aRangeOfAnotherFileIsNotJoinedToTheBytesThatAreHeld(String client) {
        send(client, "abc", 0, 1).orThrow();

        assertThat(send(client, "XYZ", 1).message()).contains("cannot be told from those of an earlier file");
        assertThat(send(client, "XYZ", 2).isError()).isTrue();
        assertThat(uploader.list()).isEmpty();

        send(client, "XYZ", 0, 1, 2).orThrow();
        assertThat(StoreContract.contents(uploader)).containsExactly("XYZ");
    }

    @ParameterizedTest
    @CsvSource({"0, ''", "2, cd"})
    void aRangeThatIsEmptyOrEndsBeyondTheFileIsRefused(int offset, String content) {
        assertThat(send("name=a.txt&total=3&offset=" + offset, content).message())
                .contains("does not fit its range or the file's size");
    }

    @Test
    void aProbeAsksForAChunkAgainWhenOnlyStoringTheFileHasFailed() throws IOException {
        Path links = Files.createDirectory(folder.resolve("links"));
        Path inTheWay = Files.createFile(links.resolve("a.txt"));
        configure(UploadConfig.builder().symlink(links));
        String question = "Content-Range: bytes */3&name=a.txt";
        assertThat(send("resumable", "abc", 0, 1, 2).code()).isEqualTo(7);
        send("Content-Range: bytes 0-1/3&uploadId=u", "ab").orThrow();
        assertThat(send("Content-Range: bytes 2-2/3&uploadId=u", "c").code()).isEqualTo(7);
        Files.delete(inTheWay);

        assertThat(ask(fields("resumable", 2))).isEqualTo(204);
        assertThat(uploader.probe(request(question + "&uploadId=u"))
                        .getHeaders()
                        .getFirst("Range"))
                .isEqualTo("bytes=0-1");

        assertThat(send("resumable", "abc", 2).isComplete()).isTrue();
        assertThat(send("Content-Range: bytes 2-2/3&uploadId=u", "c").isComplete())
                .isTrue();
        assertThat(ask(question + "&uploadId=u")).isEqualTo(200);
        Files.delete(folder.resolve("a.txt"));
        assertThat(ask(question + "&uploadId=u")).isEqualTo(308);
    }
}
