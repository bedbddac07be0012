package io.luminova.upload.io;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Locks a key across processes, for the local store. It is an operating system lock on a file that exists only while it
 * is held, so it ends with its process.
 */
public final class LockFile implements Closeable {
    /** Static because file locks belong to the process: closing any channel to a file would release them. */
    private static final LockQueue QUEUE = new LockQueue();

    private final Path file;
    private final List<FileChannel> channels = new ArrayList<>(2);

    private LockFile(Path file) {
        this.file = file;
    }

    public static LockFile acquire(Path folder, String name) throws IOException {
        LockFile lock = new LockFile(folder.toRealPath().resolve(name));
        QUEUE.take(lock.file.toString(), lock::attempt);
        return lock;
    }

    private boolean attempt() throws IOException {
        boolean held = false;
        try {
            held = open().tryLock() != null && isStillAtItsPath();
            return held;
        } finally {
            if (!held) {
                closeChannels();
            }
        }
    }

    /** The previous holder may have deleted the file we opened. A second lock overlaps only on the very same file. */
    private boolean isStillAtItsPath() throws IOException {
        try {
            open().tryLock();
            return false;
        } catch (OverlappingFileLockException sameFile) {
            return true;
        }
    }

    private FileChannel open() throws IOException {
        FileChannel channel = FileChannel.open(file, CREATE, WRITE, NOFOLLOW_LINKS);
        channels.add(channel);
        return channel;
    }

    private void closeChannels() throws IOException {
        while (!channels.isEmpty()) {
            channels.remove(0).close();
        }
    }

    @Override
    public void close() throws IOException {
        try {
            Files.deleteIfExists(file);
        } finally {
            try {
                closeChannels();
            } finally {
                QUEUE.leave(file.toString());
            }
        }
    }
}
