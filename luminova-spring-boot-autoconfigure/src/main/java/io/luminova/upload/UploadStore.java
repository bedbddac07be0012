package io.luminova.upload;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.springframework.core.io.InputStreamSource;

/**
 * Where an {@link Uploader} keeps files and chunks. Applications call the uploader; this interface is for those who bring
 * a store of their own. A bean of this type takes the place of the one that {@code luminova.upload.*} would choose:
 *
 * <pre>{@code
 * @Bean
 * UploadStore uploadStore(S3Client client, MimeTypes types) {
 *     return new S3UploadStore(client, "media", Duration.ofSeconds(20), types);
 * }
 * }</pre>
 *
 * <p>A folder is an upload path, or one below it joined with {@code /}. A name is one clean path segment. Every write is
 * all or nothing, also for readers in other processes and when the process dies. {@link #supportsLinks()} and {@link
 * #inPlaceWriter()} say what else the store can do.
 *
 * @see LocalUploadStore
 * @see io.luminova.upload.s3.S3UploadStore
 */
public interface UploadStore {
    /** Writes a file unless the name is taken, which gives false. Of simultaneous calls for a name, one wins. */
    boolean create(String folder, String name, Content content) throws IOException;

    /** Writes a file, in place of any that has the name. */
    void replace(String folder, String name, Content content) throws IOException;

    /** Writes a file, and keeps any that has the name as {@code oldName}. Simultaneous calls lose no file. */
    void displace(String folder, String name, Content content, String oldName) throws IOException;

    /** The file of this name, if there is one. */
    Optional<StoredFile> find(String folder, String name) throws IOException;

    /** All files directly in the folder, in any order. A missing folder has none. */
    List<StoredFile> list(String folder) throws IOException;

    /** Reads a file, or throws {@link java.nio.file.NoSuchFileException}. */
    InputStream open(String folder, String name) throws IOException;

    /** Removes a file, if it is there. */
    void delete(String folder, String name) throws IOException;

    /** The address that the file has or would have. */
    URI location(String folder, String name);

    /** Waits for a lock that holds across all users of the store. A dead process must not keep it for long. */
    Lock lock(String folder, String key) throws IOException;

    /** Removes what writes that died before the given time left in the folder, and tells whether younger ones remain. */
    boolean removeLeftovers(String folder, Instant before) throws IOException;

    /** Whether {@link #link} works. A configuration that asks for links is otherwise refused. */
    default boolean supportsLinks() {
        return false;
    }

    /** Makes {@code link} a symbolic link to the file, in place of an earlier link. */
    default void link(String folder, String name, Path link) throws IOException {
        throw new UnsupportedOperationException(getClass().getSimpleName() + " has no symbolic links");
    }

    /**
     * The means to change a file where it lies, if the store has them. Each chunk is then written straight to its place
     * in one file, and noted by a short addition to its upload's record. Without them, each chunk is a file of its own,
     * and the record is written anew.
     *
     * <p>A store that wraps another may return that one's writer, unless it changes names or bytes on their way.
     *
     * @since 0.2.0
     */
    default Optional<InPlaceWriter> inPlaceWriter() {
        return Optional.empty();
    }

    /**
     * Changes files where they lie. Unlike the store's other writes, one that fails may leave some of its bytes behind.
     * The uploader finds those by their checksums, and holds the upload's {@linkplain UploadStore#lock lock} while it
     * writes.
     *
     * @see UploadStore#inPlaceWriter()
     * @since 0.2.0
     */
    interface InPlaceWriter {
        /**
         * Writes into a file, which is created if it is missing. The offset may lie beyond the file's end. No byte outside
         * the content's range may change, even if its stream is longer than its size.
         */
        void writeAt(String folder, String name, long offset, Content content) throws IOException;

        /** Adds bytes to the end of a file that exists, as durably as the store writes a whole file. */
        void append(String folder, String name, byte[] bytes) throws IOException;

        /**
         * Marks content as that of a file which will not change again, so that the store can recognize it in a later write
         * and share the bytes instead of copying them. That write must still read the content to its end before the new
         * file appears, since reading verifies the checksums.
         */
        default Content finished(String folder, String name, Content content) {
            return content;
        }
    }

    /**
     * Bytes to store.
     *
     * @param source gives a fresh stream for each attempt
     * @param size the stream's length; a write of any other length must fail
     * @param chunkLength the preferred length of the pieces in which to write
     */
    record Content(InputStreamSource source, long size, int chunkLength) {}

    /** A lock that closing releases. */
    interface Lock extends Closeable {
        /** Throws if another process may have taken the lock over. */
        default void check() throws IOException {}
    }
}
