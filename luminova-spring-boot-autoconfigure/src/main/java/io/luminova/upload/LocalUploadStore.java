package io.luminova.upload;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.luminova.text.Hashes;
import io.luminova.upload.io.BlockInputStream;
import io.luminova.upload.io.FileNames;
import io.luminova.upload.io.LockFile;
import io.luminova.upload.io.TakenByFolderException;
import io.swagger.v3.oas.models.media.Content;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.Lock;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.io.InputStreamSource;

/**
 * Stores files in folders of the file system. It is the store unless a bucket is set or the application has its own.
 *
 * <pre>{@code
 * UploadConfig defaults = UploadConfig.builder().uploadPath("archive").build();
 * Uploader archive = new Uploader(new LocalUploadStore(true), new MimeTypes(), UploadSettings.of(defaults));
 * }</pre>
 *
 * <p>A file is written under a hidden name beside its place and then renamed. A symbolic link that has a file's name is
 * never followed. A name that the JVM's locale cannot spell stands for one in ASCII, which {@link #find} and {@link
 * #list(String)} give.
 *
 * @see Uploader
 * @see io.luminova.upload.s3.S3UploadStore
 */
public final class LocalUploadStore implements UploadStore {
    private static final String HIDDEN = ".luminova-";

    private final boolean fsync;

    /** With {@code fsync}, a file is on the disk itself before it gets its name, and so outlasts a power cut. */
    public LocalUploadStore(boolean fsync) {
        this.fsync = fsync;
    }

    @Override
    public boolean create(String folder, String name, Content content) throws IOException {
        Path target = resolve(folder, name);
        if (Files.exists(target, NOFOLLOW_LINKS)) {
            return false;
        }
        try (Draft draft = new Draft(folder)) {
            draft.write(content);
            return draft.publishIfFree(target);
        }
    }

    @Override
    public void replace(String folder, String name, Content content) throws IOException {
        Path target = replaceable(folder, name);
        try (Draft draft = new Draft(folder)) {
            draft.write(content);
            draft.publish(target);
        }
    }

    @Override
    public void displace(String folder, String name, Content content, String oldName) throws IOException {
        Path target = replaceable(folder, name);
        try (Draft draft = new Draft(folder)) {
            draft.write(content);
            if (draft.publishIfFree(target)) {
                return;
            }
            try (Lock ignored = lock(folder, name)) {
                // The old file gets its second name first, so that the first name is never without a file.
                if (find(folder, name).isPresent() && !hardLink(resolve(folder, oldName), target)) {
                    try (Draft copy = new Draft(folder)) {
                        copy.write(new Content(() -> open(folder, name), Files.size(target), content.chunkLength()));
                        copy.publish(resolve(folder, oldName));
                    }
                }
                draft.publish(target);
            }
        }
    }

    @Override
    public Optional<StoredFile> find(String folder, String name) throws IOException {
        return describe(resolve(folder, name));
    }

    @Override
    public List<StoredFile> list(String folder) throws IOException {
        return list(folder, "*");
    }

    @Override
    public InputStream open(String folder, String name) throws IOException {
        return Files.newInputStream(resolve(folder, name), NOFOLLOW_LINKS);
    }

    @Override
    public void delete(String folder, String name) throws IOException {
        Files.deleteIfExists(resolve(folder, name));
    }

    @Override
    public URI location(String folder, String name) {
        return Path.of(folder, FileNames.onDisk(name))
                .toAbsolutePath()
                .normalize()
                .toUri();
    }

    @Override
    public Lock lock(String folder, String key) throws IOException {
        // Some file systems ignore case, and then both spellings are one file.
        LockFile file =
                LockFile.acquire(createFolder(folder), HIDDEN + Hashes.of(key.toLowerCase(Locale.ROOT)) + ".lock");
        return file::close;
    }

    @Override
    public boolean removeLeftovers(String folder, Instant before) throws IOException {
        boolean younger = false;
        for (StoredFile file : list(folder, HIDDEN + "*.{tmp,lock}")) {
            if (!file.modified().isBefore(before)) {
                younger = true;
            } else if (file.name().endsWith(".lock")) {
                LockFile.acquire(Path.of(folder), file.name()).close();
            } else {
                delete(folder, file.name());
            }
        }
        return younger;
    }

    @Override
    public boolean supportsLinks() {
        return true;
    }

    @Override
    public void link(String folder, String name, Path link) throws IOException {
        if (Files.exists(link, NOFOLLOW_LINKS) && !Files.isSymbolicLink(link)) {
            throw new FileSystemException(link.toString(), null, "another file has the name of its symbolic link");
        }
        try (Draft draft = new Draft(String.valueOf(link.toAbsolutePath().getParent()))) {
            Files.createSymbolicLink(draft.file, resolve(folder, name).toAbsolutePath());
            draft.publish(link);
        }
    }

    /**
     * Always present. A finished file gets its name by a hard link where the file system has them.
     *
     * @since 0.2.0
     */
    @Override
    public Optional<InPlaceWriter> inPlaceWriter() {
        return Optional.of(new LocalWriter());
    }

    private static void copy(Content content, FileChannel out) throws IOException {
        read(content, (block, count) -> write(ByteBuffer.wrap(block, 0, count), out));
    }

    private static void write(ByteBuffer bytes, FileChannel out) throws IOException {
        while (bytes.hasRemaining()) {
            out.write(bytes);
        }
    }

    private void force(FileChannel file) throws IOException {
        if (fsync) {
            file.force(false);
        }
    }

    /** Hands over no byte beyond the content's size, where another chunk may lie. */
    private static void read(Content content, Sink sink) throws IOException {
        byte[] block =
                new byte[(int) Math.min(content.size() + 1, Math.min(content.chunkLength(), BlockInputStream.BLOCK))];
        long left = content.size();
        try (InputStream in = content.source().getInputStream()) {
            for (int count = in.read(block); count >= 0; count = in.read(block)) {
                left -= count;
                if (left < 0) {
                    break;
                }
                sink.accept(block, count);
            }
        }
        if (left != 0) {
            throw new IOException("its size changed while it was read");
        }
    }

    private void syncFolder(Path folder) {
        if (fsync) {
            try (FileChannel entries = FileChannel.open(folder, READ)) {
                entries.force(true);
            } catch (IOException ignored) {
                // Windows and some network file systems cannot sync a folder. The file itself is whole.
            }
        }
    }

    private static List<StoredFile> list(String folder, String glob) throws IOException {
        List<StoredFile> files = new ArrayList<>();
        if (Files.isDirectory(Path.of(folder))) {
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(Path.of(folder), glob)) {
                for (Path entry : entries) {
                    describe(entry).ifPresent(files::add);
                }
            }
        }
        return files;
    }

    private static Optional<StoredFile> describe(Path file) throws IOException {
        try {
            BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class, NOFOLLOW_LINKS);
            return found.isRegularFile()
                    ? Optional.of(new StoredFile(
                            String.valueOf(file.getFileName()),
                            found.size(),
                            found.lastModifiedTime().toInstant()))
                    : Optional.empty();
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    private static Path replaceable(String folder, String name) throws IOException {
        Path target = resolve(folder, name);
        if (Files.isDirectory(target, NOFOLLOW_LINKS)) {
            throw new TakenByFolderException(name);
        }
        return target;
    }

    private static Path resolve(String folder, String name) throws IOException {
        try {
            Path segment = Path.of(FileNames.onDisk(name));
            if (!segment.equals(segment.getFileName()) || name.equals("..")) {
                throw new FileSystemException(name, null, "the name is a path");
            }
            return Path.of(folder).resolve(segment);
        } catch (InvalidPathException e) {
            throw new FileSystemException(name, null, "the file system cannot spell the path in the server's locale");
        }
    }

    private static Path createFolder(String folder) throws IOException {
        Path path = Path.of(folder);
        try {
            return Files.isDirectory(path) ? path : Files.createDirectories(path);
        } catch (FileAlreadyExistsException e) {
            throw new FileSystemException(e.getFile(), null, "its folder's name is taken by a file");
        }
    }

    /** False where the file system has no hard links. */
    private static boolean hardLink(Path link, Path existing) throws IOException {
        try {
            Files.createLink(link, existing);
            return true;
        } catch (FileAlreadyExistsException e) {
            throw e;
        } catch (UnsupportedOperationException | FileSystemException e) {
            return false;
        }
    }

    private interface Sink {
        Sink NONE = (block, count) -> {};

        void accept(byte[] block, int count) throws IOException;
    }

    /**
     * Content that lies in a file of this store which will never change again, so that a hard link can stand for a copy.
     *
     * @param checked reads the same bytes, and fails if they are damaged
     */
    private record Finished(String folder, String name, InputStreamSource checked) implements InputStreamSource {
        @Override
        public InputStream getInputStream() throws IOException {
            return checked.getInputStream();
        }
    }

    private final class LocalWriter implements InPlaceWriter {
        /**
         * The bytes are forced to the disk only when the file is {@link Finished}. Forcing them here would slow every
         * chunk, and so would doing it in the background, since the ledger's forced entries queue behind them.
         */
        @Override
        public void writeAt(String folder, String name, long offset, Content content) throws IOException {
            createFolder(folder);
            try (FileChannel out = FileChannel.open(resolve(folder, name), CREATE, WRITE, NOFOLLOW_LINKS)) {
                copy(content, out.position(offset));
            }
        }

        @Override
        public void append(String folder, String name, byte[] bytes) throws IOException {
            try (FileChannel out = FileChannel.open(resolve(folder, name), APPEND, NOFOLLOW_LINKS)) {
                write(ByteBuffer.wrap(bytes), out);
                force(out);
            }
        }

        @Override
        public Content finished(String folder, String name, Content content) {
            return new Content(new Finished(folder, name, content.source()), content.size(), content.chunkLength());
        }
    }

    /** A file under a hidden name, which closing removes. */
    private final class Draft implements Closeable {
        private final Path folder;
        private final Path file;

        Draft(String folder) throws IOException {
            this.folder = createFolder(folder);
            this.file = this.folder.resolve(HIDDEN + UUID.randomUUID() + ".tmp");
        }

        void write(Content content) throws IOException {
            if (content.source() instanceof Finished finished && share(finished, content.size())) {
                checkAndForce(content, finished);
                return;
            }
            try (FileChannel out = FileChannel.open(file, CREATE_NEW, WRITE)) {
                copy(content, out);
                force(out);
            }
        }

        /** Reading verifies the checksums. It waits for the processor and forcing for the disk, so they run at once. */
        private void checkAndForce(Content content, Finished finished) throws IOException {
            try (FileChannel shared = FileChannel.open(file, WRITE)) {
                FutureTask<Boolean> forcing = new FutureTask<>(() -> {
                    force(shared);
                    return true;
                });
                new Thread(forcing, "luminova-upload-force").start();
                read(content, Sink.NONE);
                forcing.get();
            } catch (ExecutionException e) {
                // Linux reports a failed write once. A second attempt would pass, with bytes that are only in memory.
                delete(finished.folder(), finished.name());
                throw new IOException(
                        NestedExceptionUtils.getMostSpecificCause(e).getMessage(), e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("the thread was interrupted");
            }
        }

        private boolean share(Finished finished, long size) throws IOException {
            Path existing = resolve(finished.folder(), finished.name());
            return describe(existing).filter(found -> found.size() == size).isPresent() && hardLink(file, existing);
        }

        void publish(Path target) throws IOException {
            Files.move(file, target, ATOMIC_MOVE);
            syncFolder(folder);
        }

        /** A rename would replace a file that came a moment ago, while a hard link fails. */
        boolean publishIfFree(Path target) throws IOException {
            try {
                if (!hardLink(target, file)) {
                    try (Lock ignored = lock(folder.toString(), String.valueOf(target.getFileName()))) {
                        Files.move(file, target);
                    }
                }
            } catch (FileAlreadyExistsException e) {
                return false;
            }
            syncFolder(folder);
            return true;
        }

        @Override
        public void close() throws IOException {
            Files.deleteIfExists(file);
        }
    }
}
