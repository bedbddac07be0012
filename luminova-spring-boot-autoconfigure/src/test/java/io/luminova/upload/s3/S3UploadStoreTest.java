package io.luminova.upload.s3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.luminova.acceptance.upload.S3Server;
import io.luminova.acceptance.upload.StalledUpload;
import io.luminova.acceptance.upload.StoreContract;
import io.luminova.autoconfigure.LuminovaUploadAutoConfiguration;
import io.luminova.upload.IfExists;
import io.luminova.upload.UploadResult;
import io.luminova.upload.UploadSettings;
import io.luminova.upload.UploadStore;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.DelegatingS3Client;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.Part;
import software.amazon.awssdk.services.s3.model.PutObjectRequest;
import software.amazon.awssdk.services.s3.model.PutObjectResponse;
import software.amazon.awssdk.services.s3.model.S3Object;

@Tag("servers")
class S3UploadStoreTest extends StoreContract {
    private static final Duration LOCK_TIMEOUT = Duration.ofSeconds(3);
    private static S3Server server;

    private final String folder = "files/" + UUID.randomUUID();
    private final List<S3UploadStore> stores = new ArrayList<>();

    @BeforeAll
    static void start(@TempDir Path scratch) throws IOException {
        server = new S3Server(scratch);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @AfterEach
    void closeStores() {
        stores.forEach(S3UploadStore::close);
    }

    private UploadStore store(S3Client client, String bucket) {
        S3UploadStore store = new S3UploadStore(client, bucket, LOCK_TIMEOUT);
        stores.add(store);
        return store;
    }

    @Override
    public UploadStore newStore() {
        return store(server.client, S3Server.BUCKET);
    }

    @Override
    public String folder() {
        return folder;
    }

    @Override
    public String storeAddress() {
        return server.endpoint.toString();
    }

    @Override
    public long bytesHeld() {
        long objects = server
                .client
                .listObjectsV2Paginator(
                        request -> request.bucket(S3Server.BUCKET).prefix(folder))
                .contents()
                .stream()
                .mapToLong(S3Object::size)
                .sum();
        return objects
                + server
                        .client
                        .listMultipartUploads(
                                request -> request.bucket(S3Server.BUCKET).prefix(folder))
                        .uploads()
                        .stream()
                        .flatMap(upload -> server
                                .client
                                .listParts(request -> request.bucket(S3Server.BUCKET)
                                        .key(upload.key())
                                        .uploadId(upload.uploadId()))
                                .parts()
                                .stream())
                        .mapToLong(Part::size)
                        .sum();
    }

    @Test
    void listsPastTheFirstPage() {
        IntStream.range(0, 1005)
                .parallel()
                .forEach(number -> server.client.putObject(
                        request -> request.bucket(S3Server.BUCKET).key(folder + "/" + number),
                        RequestBody.fromString("x")));

        assertThat(uploader(IfExists.SKIP).list()).hasSize(1005);
    }

    @Test
    void aSmallChunkLengthIsRaisedToTheMinimumPartSize() {
        Uploader uploader = uploader(options -> options.chunkLength(1024));

        uploader.upload(UploadedFile.of("a.dat", StalledUpload.content())).orThrow();

        assertThat(server.client
                        .headObject(request -> request.bucket(S3Server.BUCKET).key(folder + "/a.dat"))
                        .eTag())
                .endsWith("-2\"");
    }

    @Test
    void aLockOutlastsItsTimeoutWhileItsHolderLives() throws Exception {
        Uploader other = uploader(IfExists.RENAME);
        CompletableFuture<UploadResult> waiting;
        try (UploadStore.Lock lock = newStore().lock(folder, "a.txt")) {
            waiting = CompletableFuture.supplyAsync(() -> upload(other, "a.txt", "x"));
            assertThatThrownBy(() -> waiting.get(LOCK_TIMEOUT.toMillis() + 1500, TimeUnit.MILLISECONDS))
                    .isInstanceOf(TimeoutException.class);
            lock.check();
        }
        assertThat(waiting.get().isComplete()).isTrue();
    }

    @Test
    void aServerThatIgnoresConditionsIsRefused() {
        S3Client careless = new DelegatingS3Client(server.client) {
            @Override
            public PutObjectResponse putObject(PutObjectRequest request, RequestBody body) {
                return super.putObject(request.toBuilder().ifNoneMatch(null).build(), body);
            }
        };
        Uploader uploader = uploader(
                store(careless, S3Server.BUCKET),
                UploadSettings.Chunks.STANDARD,
                options -> options.ifExisted(IfExists.RETAIN));

        assertThat(upload(uploader, "a.txt", "x").message()).contains("ignores If-None-Match");
        assertThat(bytesHeld()).isZero();
    }

    @Test
    void aMissingBucketIsAWriteError() {
        Uploader uploader =
                uploader(store(server.client, "missing"), UploadSettings.Chunks.STANDARD, options -> options);

        assertThat(upload(uploader, "a.txt", "x").code()).isEqualTo(7);
    }

    @Test
    void propertiesAloneSelectTheBucket() {
        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(LuminovaUploadAutoConfiguration.class))
                .withPropertyValues(
                        "luminova.upload.upload-path=" + folder,
                        "luminova.upload.s3.bucket=" + S3Server.BUCKET,
                        "luminova.upload.s3.endpoint=" + server.endpoint,
                        "luminova.upload.s3.region=" + S3Server.REGION,
                        "luminova.upload.s3.access-key=" + S3Server.ACCESS_KEY,
                        "luminova.upload.s3.secret-key=" + S3Server.SECRET_KEY,
                        "luminova.upload.mime-types.scene=application/x-scene")
                .run(context -> {
                    Uploader uploader = context.getBean(Uploader.class);
                    assertThat(upload(uploader, "a b.txt", "x").location())
                            .hasToString("s3://uploads/" + folder + "/a%20b.txt");
                    upload(uploader, "b.HEIC", "y");
                    upload(uploader, "c.scene", "z");
                });

        assertThat(contents(uploader(IfExists.SKIP))).containsExactly("x", "y", "z");
        assertThat(Stream.of("a b.txt", "b.HEIC", "c.scene")
                        .map(name -> server.client
                                .headObject(request ->
                                        request.bucket(S3Server.BUCKET).key(folder + "/" + name))
                                .contentType()))
                .containsExactly("text/plain", "image/heic", "application/x-scene");
    }
}
