package io.luminova.acceptance.upload;

import static io.luminova.acceptance.upload.FaultyNetwork.error;
import static io.luminova.acceptance.upload.FaultyNetwork.lose;
import static io.luminova.acceptance.upload.StoreContract.bytes;
import static io.luminova.acceptance.upload.StoreContract.contents;
import static io.luminova.acceptance.upload.StoreContract.upload;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static software.amazon.awssdk.http.SdkHttpMethod.DELETE;
import static software.amazon.awssdk.http.SdkHttpMethod.GET;
import static software.amazon.awssdk.http.SdkHttpMethod.HEAD;
import static software.amazon.awssdk.http.SdkHttpMethod.POST;
import static software.amazon.awssdk.http.SdkHttpMethod.PUT;

import io.luminova.upload.IfExists;
import io.luminova.upload.MimeTypes;
import io.luminova.upload.UploadConfig;
import io.luminova.upload.UploadSettings;
import io.luminova.upload.UploadStore;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import io.luminova.upload.s3.S3UploadStore;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.http.AbortableInputStream;
import software.amazon.awssdk.http.HttpExecuteResponse;
import software.amazon.awssdk.http.SdkHttpRequest;
import software.amazon.awssdk.http.SdkHttpResponse;
import software.amazon.awssdk.retries.api.BackoffStrategy;
import software.amazon.awssdk.services.s3.S3Client;

/** The lock's term is far beyond the timeout, so a test that waited for its own lock would fail. */
@Tag("servers")
@Timeout(120)
class S3FaultsTest {
    private static final byte[] TWO_PARTS = Samples.noise(5 * 1024 * 1024 + 1, 1);
    private static S3Server server;

    private final String folder = "faults/" + UUID.randomUUID();
    private final FaultyNetwork network = new FaultyNetwork();
    private final S3Client client = S3Server.builder(server.endpoint)
            .httpClient(network)
            .overrideConfiguration(
                    settings -> settings.retryStrategy(AwsRetryStrategy.standardRetryStrategy().toBuilder()
                            .backoffStrategy(BackoffStrategy.retryImmediately())
                            .throttlingBackoffStrategy(BackoffStrategy.retryImmediately())
                            .circuitBreakerEnabled(false)
                            .build()))
            .build();
    private final S3UploadStore store = new S3UploadStore(client, S3Server.BUCKET, Duration.ofHours(1));
    private final Uploader uploader = new Uploader(
            store,
            new MimeTypes(),
            UploadSettings.of(UploadConfig.builder()
                    .uploadPath(folder)
                    .ifExisted(IfExists.RENAME)
                    .build()));

    @BeforeAll
    static void start(@TempDir Path scratch) throws IOException {
        server = new S3Server(scratch);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @AfterEach
    void close() {
        uploader.close();
        store.close();
        client.close();
        network.close();
    }

    private static boolean writes(SdkHttpRequest request) {
        return request.method() != GET && request.method() != HEAD;
    }

    private static boolean completes(SdkHttpRequest request) {
        return request.method() == POST && request.rawQueryParameters().containsKey("uploadId");
    }

    /** From 1. */
    private static int attempt(SdkHttpRequest request) {
        return Integer.parseInt(
                request.firstMatchingHeader("amz-sdk-request").orElseThrow().replaceAll(".*attempt=(\\d+).*", "$1"));
    }

    /** Puts, copies, writes in parts and locks, and sees that every file is there once and no lock is left. */
    private void storeEveryWay() throws IOException {
        upload(uploader, "a.txt", "old").orThrow();
        upload(uploader, "a.txt", "new").orThrow();
        assertThat(contents(uploader)).containsExactlyInAnyOrder("old", "new");
        uploader.upload(UploadedFile.of("b.dat", TWO_PARTS)).orThrow();
        uploader.chunk(UploadedFile.of("c.txt", Samples.text("1")), "id", 0, 2).orThrow();
        uploader.chunk(UploadedFile.of("c.txt", Samples.text("2")), "id", 1, 2).orThrow();

        assertThat(bytes(uploader, "b.dat")).isEqualTo(TWO_PARTS);
        assertThat(bytes(uploader, "c.txt")).asString().isEqualTo("12");
        assertThat(store.list(folder)).hasSize(4);
    }

    @Test
    void aLockThatIsBeingDeletedMayHaveNoETag() throws IOException {
        AtomicInteger asked = new AtomicInteger();
        network.fault = (request, bucket) -> {
            if (!request.encodedPath().endsWith(".lock") || asked.incrementAndGet() > 4) {
                return bucket.answer();
            }
            return request.method() == HEAD
                    ? HttpExecuteResponse.builder()
                            .response(SdkHttpResponse.builder().statusCode(200).build())
                            .build()
                    : error(412, "PreconditionFailed");
        };
        storeEveryWay();

        assertThat(asked).hasValueGreaterThan(4);
    }

    @Test
    void theFirstAnswerToEveryRequestMayBeLost() throws IOException {
        network.fault = (request, bucket) -> {
            if (attempt(request) == 1) {
                throw lose(bucket);
            }
            return bucket.answer();
        };
        storeEveryWay();
    }

    @Test
    void everyAnswerToTheLastStepOfAWriteMayBeLost() throws IOException {
        network.fault = (request, bucket) -> {
            if (completes(request)
                    || (request.method() == PUT
                            && request.rawQueryParameters().isEmpty()
                            && !request.encodedPath().endsWith(".probe"))) {
                throw lose(bucket);
            }
            return bucket.answer();
        };
        storeEveryWay();
    }

    @ParameterizedTest
    @ValueSource(strings = {"409 ConditionalRequestConflict", "429 TooManyRequests"})
    void everyWriteMayBeTurnedAwayMoreOftenThanTheSdkTries(String answer) throws IOException {
        int status = Integer.parseInt(answer.substring(0, 3));
        int times = status == 409 ? 1 : 3;
        Map<String, Integer> tries = new ConcurrentHashMap<>();
        List<String> completed = new CopyOnWriteArrayList<>();
        network.fault = (request, bucket) -> {
            if (completes(request)) {
                completed.add(request.rawQueryParameters().get("uploadId").get(0));
            }
            boolean turnedAway = writes(request)
                    && tries.merge(request.method() + request.encodedPath() + completes(request), 1, Integer::sum)
                            <= times;
            return turnedAway ? error(status, answer.substring(4)) : bucket.answer();
        };
        storeEveryWay();

        assertThat(completed.stream().distinct()).as("multipart uploads").hasSize(status == 409 ? 2 : 1);
    }

    @Test
    void aWriteThatNeverArrivesIsNoSuccess() {
        upload(uploader, "a.txt", "old").orThrow();
        network.fault = (request, bucket) -> {
            if (request.method() == PUT && request.encodedPath().endsWith("/a.txt")) {
                throw new IOException("Connection refused");
            }
            return bucket.answer();
        };

        assertThat(upload(uploader, "a.txt", "new").code()).isEqualTo(7);
        assertThat(contents(uploader)).containsExactly("old");
    }

    @Test
    void aReleaseWhoseAnswerIsLostSparesTheNextHolder() throws IOException {
        try (S3UploadStore other = new S3UploadStore(server.client, S3Server.BUCKET, Duration.ofHours(1))) {
            UploadStore.Lock lock = store.lock(folder, "key");
            AtomicReference<UploadStore.Lock> next = new AtomicReference<>();
            network.fault = (request, bucket) -> {
                if (request.method() == DELETE && next.get() == null) {
                    IOException lost = lose(bucket);
                    next.set(other.lock(folder, "key"));
                    throw lost;
                }
                return bucket.answer();
            };
            lock.close();

            assertThat(store.list(folder)).hasSize(1);
            next.get().close();
        }
    }

    @Test
    void aRenewalWhoseAnswerIsLostKeepsTheLock() throws IOException {
        AtomicInteger renewals = new AtomicInteger();
        network.fault = (request, bucket) -> {
            if (request.firstMatchingHeader("If-Match").isPresent() && attempt(request) == 1) {
                renewals.incrementAndGet();
                throw lose(bucket);
            }
            return bucket.answer();
        };
        try (S3UploadStore brief = new S3UploadStore(client, S3Server.BUCKET, Duration.ofSeconds(3));
                UploadStore.Lock lock = brief.lock(folder, "key")) {
            Awaitility.await().until(() -> renewals.get() > 1);
            lock.check();
        }
        assertThat(store.list(folder)).isEmpty();
    }

    @Test
    void onlyADownloadThatIsClosedEarlyHangsUp() throws IOException {
        uploader.upload(UploadedFile.of("b.dat", TWO_PARTS)).orThrow();
        assertThat(bytes(uploader, "b.dat")).isEqualTo(TWO_PARTS);
        assertThat(network.aborted).hasValue(0);

        try (InputStream in = uploader.read("b.dat").orElseThrow().getInputStream()) {
            assertThat(TWO_PARTS).startsWith(in.readNBytes(100));
        }
        assertThat(network.aborted).hasValue(1);
    }

    @Test
    void aRefusedCopyLeavesTheOldFileUnderItsName() {
        upload(uploader, "a.txt", "old").orThrow();
        network.fault = (request, bucket) ->
                request.firstMatchingHeader("x-amz-copy-source").isPresent()
                        ? error(403, "AccessDenied")
                        : bucket.answer();

        assertThat(upload(uploader, "a.txt", "new").code()).isEqualTo(7);

        assertThat(bytes(uploader, "a.txt")).asString().isEqualTo("old");
        assertThat(uploader.list()).hasSize(1);
    }

    @Test
    void theOldFileKeepsItsCopyWhenNothingTellsWhetherItWasReplaced() {
        upload(uploader, "a.txt", "old").orThrow();
        AtomicBoolean cutOff = new AtomicBoolean();
        network.fault = (request, bucket) -> {
            if (request.encodedPath().endsWith("/a.txt") && (request.method() == PUT || cutOff.get())) {
                cutOff.set(true);
                throw lose(bucket);
            }
            return bucket.answer();
        };

        assertThat(upload(uploader, "a.txt", "new").code()).isEqualTo(7);

        network.fault = (request, bucket) -> bucket.answer();
        assertThat(contents(uploader)).containsExactlyInAnyOrder("old", "new");
    }

    @Test
    void aFileThatAppearsWhileAnotherIsWrittenIsRenamedToo() {
        AtomicBoolean overtaken = new AtomicBoolean();
        network.fault = (request, bucket) -> {
            if (request.method() == PUT && request.encodedPath().endsWith("/a.txt") && !overtaken.getAndSet(true)) {
                server.client.putObject(
                        put -> put.bucket(S3Server.BUCKET).key(folder + "/a.txt"), RequestBody.fromString("other"));
            }
            return bucket.answer();
        };

        upload(uploader, "a.txt", "new").orThrow();

        assertThat(bytes(uploader, "a.txt")).asString().isEqualTo("new");
        assertThat(contents(uploader)).containsExactlyInAnyOrder("other", "new");
    }

    @Test
    void aMultipartUploadThatCouldNotBeAbortedIsRemovedOnceItIsOld() throws IOException {
        network.fault = (request, bucket) ->
                request.rawQueryParameters().containsKey("uploadId") ? error(403, "AccessDenied") : bucket.answer();
        assertThat(uploader.upload(UploadedFile.of("b.dat", TWO_PARTS)).code()).isEqualTo(7);
        network.fault = (request, bucket) -> bucket.answer();
        Instant past = Instant.now().minus(Duration.ofHours(1));

        assertThat(store.removeLeftovers(folder, past)).isTrue();
        assertThat(store.removeLeftovers("faults", past.plus(Duration.ofHours(2))))
                .as("the folder above, which must leave it alone")
                .isFalse();
        assertThat(store.removeLeftovers(folder, past)).isTrue();
        store.removeLeftovers(folder, past.plus(Duration.ofHours(2)));

        assertThat(store.removeLeftovers(folder, past)).isFalse();
        assertThat(store.list(folder)).isEmpty();
    }

    @Test
    void aLockThatIsRefusedFailsTheUploadAndHoldsUpNoOther() {
        network.fault =
                (request, bucket) -> writes(request) && request.encodedPath().endsWith(".lock")
                        ? error(403, "AccessDenied")
                        : bucket.answer();
        assertThat(upload(uploader, "a.txt", "x").code()).isEqualTo(7);

        network.fault = (request, bucket) -> bucket.answer();
        assertThat(upload(uploader, "a.txt", "x").isComplete()).isTrue();
    }

    @Test
    void aLockThatCannotBeReleasedDoesNotFailTheStoredFile() throws IOException {
        network.fault = (request, bucket) ->
                request.method() == DELETE && request.encodedPath().endsWith(".lock")
                        ? error(403, "AccessDenied")
                        : bucket.answer();

        assertThat(upload(uploader, "a.txt", "x").isComplete()).isTrue();

        assertThat(contents(uploader)).containsExactly("x");
        assertThat(store.list(folder)).as("the file and its lock").hasSize(2);
    }

    @Test
    void aHolderThatCannotRenewItsLockLearnsOfItAndSparesTheNextHolder() throws IOException {
        network.fault = (request, bucket) ->
                request.firstMatchingHeader("If-Match").isPresent() ? error(403, "AccessDenied") : bucket.answer();
        try (S3UploadStore brief = new S3UploadStore(client, S3Server.BUCKET, Duration.ofSeconds(1));
                S3UploadStore other = new S3UploadStore(server.client, S3Server.BUCKET, Duration.ofSeconds(1))) {
            UploadStore.Lock lost = brief.lock(folder, "key");
            UploadStore.Lock next = other.lock(folder, "key");

            assertThatIOException().isThrownBy(lost::check).withMessageContaining("ran out");
            lost.close();

            assertThat(store.list(folder)).hasSize(1);
            next.close();
        }
    }

    @Test
    void aChunkWhoseDownloadEndsEarlyIsNeverJoined() {
        uploader.chunk(UploadedFile.of("c.txt", Samples.text("12")), "id", 0, 2).orThrow();
        network.fault = (request, bucket) -> {
            HttpExecuteResponse answer = bucket.answer();
            if (request.method() != GET || !request.encodedPath().endsWith("-0")) {
                return answer;
            }
            try (InputStream body = answer.responseBody().orElseThrow()) {
                return HttpExecuteResponse.builder()
                        .response(answer.httpResponse())
                        .responseBody(AbortableInputStream.create(new ByteArrayInputStream(body.readNBytes(1))))
                        .build();
            }
        };

        assertThat(uploader.chunk(UploadedFile.of("c.txt", Samples.text("34")), "id", 1, 2)
                        .isError())
                .isTrue();
        assertThat(uploader.list()).isEmpty();

        network.fault = (request, bucket) -> bucket.answer();
        uploader.chunk(UploadedFile.of("c.txt", Samples.text("12")), "id", 0, 2).orThrow();
        assertThat(contents(uploader)).containsExactly("1234");
    }

    @Test
    void aThrottledThreadThatIsInterruptedStopsWaiting() {
        network.fault = (request, bucket) -> {
            Thread.currentThread().interrupt();
            return error(429, "TooManyRequests");
        };

        assertThatIOException().isThrownBy(() -> store.find(folder, "a.txt"));
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void aServerThatReportsAMissingKeyOnDeleteWorksToo() throws IOException {
        network.fault = (request, bucket) -> {
            if (request.method() == DELETE && request.encodedPath().endsWith("-all")) {
                return error(404, "NoSuchKey");
            }
            return bucket.answer();
        };
        storeEveryWay();
    }

    @Test
    void aClosedStoreLeavesNoLockBehind() throws IOException {
        store.close();

        assertThatIOException().isThrownBy(() -> store.lock(folder, "key")).withMessageContaining("closed");
        assertThat(store.list(folder)).isEmpty();
    }
}
