package io.luminova.bench;

import io.luminova.upload.LocalUploadStore;
import io.luminova.upload.MimeTypes;
import io.luminova.upload.UploadConfig;
import io.luminova.upload.UploadResult;
import io.luminova.upload.UploadSettings;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.IntUnaryOperator;
import org.apache.commons.io.input.BoundedInputStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.springframework.mock.web.MockMultipartFile;
import org.springframework.util.FileSystemUtils;

/** Storing 2 GB under a 128 MB heap, beside a plain copy that is forced to the disk, or not, in the same way. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1)
@Measurement(iterations = 4)
@Fork(value = 1, jvmArgs = "-Xmx128m")
@State(Scope.Benchmark)
public class UploadStoreBenchmark {
    private static final int CHUNK_BYTES = 8 << 20;
    static final int CHUNKS = 256;
    static final long SIZE = (long) CHUNKS * CHUNK_BYTES;

    @Param({"true", "false"})
    public boolean fsync;

    private Path scratch;
    private Path source;
    private Path target;
    private Uploader uploader;

    static Path writeSource(Path folder) throws IOException {
        Path file = folder.resolve("large.dat");
        byte[] block = new byte[CHUNK_BYTES];
        Random random = new Random(1);
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int index = 0; index < CHUNKS; index++) {
                if (index % 64 == 0) {
                    random.nextBytes(block);
                }
                block[0] = (byte) index;
                out.write(block);
            }
        }
        force(file);
        return file;
    }

    private static void force(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.force(false);
        }
    }

    @Setup
    public void createSource() throws IOException {
        scratch = Files.createTempDirectory("upload-benchmark");
        source = writeSource(scratch);
        target = scratch.resolve("stored");
        uploader = new Uploader(
                new LocalUploadStore(fsync),
                new MimeTypes(),
                UploadSettings.of(UploadConfig.builder().uploadPath(target).build()));
    }

    @Setup(Level.Iteration)
    public void emptyTarget() throws IOException {
        FileSystemUtils.deleteRecursively(target);
        Files.createDirectory(target);
        // A virtual machine may hand free memory back to its host, and whoever touches it first would pay for that.
        Files.delete(Files.copy(source, target.resolve("touched.dat")));
    }

    @TearDown
    public void removeFiles() throws IOException {
        uploader.close();
        FileSystemUtils.deleteRecursively(scratch);
    }

    @Benchmark
    public void plainCopy() throws IOException {
        Path copy = Files.copy(source, target.resolve("large.dat"));
        if (fsync) {
            force(copy);
        }
    }

    @Benchmark
    public UploadResult onePiece() {
        return uploader.upload(UploadedFile.of(source)).orThrow();
    }

    @Benchmark
    public UploadResult allChunks() {
        return sendChunks(0, CHUNKS, CHUNKS, turn -> turn);
    }

    /** Chunks of 2 MB, which Dropzone sends unless it is told otherwise. */
    @Benchmark
    public UploadResult smallChunks() {
        return sendChunks(0, 4 * CHUNKS, 4 * CHUNKS, turn -> turn);
    }

    /** As from a client with four connections whose requests always overtake each other: 3, 2, 1, 0, 7, 6 and so on. */
    @Benchmark
    public UploadResult overtakingChunks() {
        return sendChunks(0, CHUNKS, CHUNKS, turn -> turn ^ 3);
    }

    /** The request that completes the file, which is the only one a client waits long for. */
    @Benchmark
    public UploadResult lastChunk(AllButTheLastChunk sent) {
        return sendChunks(CHUNKS - 1, CHUNKS, CHUNKS, turn -> turn);
    }

    @State(Scope.Benchmark)
    public static class AllButTheLastChunk {
        @Setup(Level.Iteration)
        public void send(UploadStoreBenchmark benchmark) {
            benchmark.sendChunks(0, CHUNKS - 1, CHUNKS, turn -> turn);
        }
    }

    private UploadResult sendChunks(int from, int to, int total, IntUnaryOperator order) {
        long size = SIZE / total;
        UploadResult result = null;
        for (int turn = from; turn < to; turn++) {
            int index = order.applyAsInt(turn);
            result = uploader.chunk(uploader.receive(new SpooledChunk(source, index * size, size)), "id", index, total)
                    .orThrow();
        }
        if (result.remaining() != total - to) {
            throw new IllegalStateException(result.message());
        }
        return result;
    }

    /** A chunk as the server hands it over: in a file, which every reader opens anew. */
    private static final class SpooledChunk extends MockMultipartFile {
        private final Path source;
        private final long offset;
        private final long size;

        SpooledChunk(Path source, long offset, long size) {
            super("file", "large.dat", null, new byte[0]);
            this.source = source;
            this.offset = offset;
            this.size = size;
        }

        @Override
        public long getSize() {
            return size;
        }

        @Override
        public InputStream getInputStream() throws IOException {
            InputStream in = Files.newInputStream(source);
            in.skipNBytes(offset);
            return BoundedInputStream.builder()
                    .setInputStream(in)
                    .setMaxCount(size)
                    .get();
        }
    }
}
