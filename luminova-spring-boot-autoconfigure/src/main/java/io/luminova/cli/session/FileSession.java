package io.luminova.cli.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.luminova.cli.CliSession;
import io.luminova.text.Hashes;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.Properties;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The {@link CliSession} bean, which commands and guards call. It keeps its values in a properties file that only its
 * owner can read. Nothing is cached, since other processes share the file.
 */
public final class FileSession implements CliSession {
    private static final String FORMAT = "format";
    private static final String VERSION = "1";
    private static final String ONLINE = "online";
    private static final String VALUE = "value.";

    /** Keeps the threads of this process apart, which a file lock does not. */
    private static final Object IN_THIS_PROCESS = new Object();

    private final Path directory;
    private final Path file;

    /** Nothing is created before the first change. */
    public FileSession(Path directory, String application) {
        this.directory = directory.toAbsolutePath();
        this.file = this.directory.resolve(URLEncoder.encode(application, UTF_8).replace("*", "%2A") + ".session");
    }

    @Override
    public void login() {
        change(session -> session.setProperty(ONLINE, "true"));
    }

    @Override
    public void logout() {
        if (Files.exists(file)) {
            locked(() -> Files.deleteIfExists(file));
        }
    }

    @Override
    public boolean isOnline() {
        return Boolean.parseBoolean(read().getProperty(ONLINE));
    }

    @Override
    public String getId() {
        return Hashes.of(CliSession.super.getId(), file.normalize().toString());
    }

    @Override
    public boolean isStarted() {
        try {
            read();
        } catch (IllegalStateException | UncheckedIOException e) {
            return false;
        }
        Path existing = directory;
        while (existing != null && !Files.exists(existing)) {
            existing = existing.getParent();
        }
        return existing != null && Files.isDirectory(existing) && Files.isWritable(existing);
    }

    @Override
    public @Nullable String get(String key) {
        return read().getProperty(VALUE + key);
    }

    @Override
    public void put(String key, @Nullable String value) {
        change(session -> session.compute(VALUE + key, (name, old) -> value));
    }

    private Properties read() {
        Properties session = new Properties();
        try (Reader reader = Files.newBufferedReader(file)) {
            refuseIfOthersCanWrite();
            session.load(reader);
        } catch (NoSuchFileException e) {
            return session;
        } catch (CharacterCodingException | IllegalArgumentException e) {
            throw unusable("is damaged");
        } catch (IOException e) {
            throw new UncheckedIOException("The session " + file + " could not be read: " + e, e);
        }
        String format = session.getProperty(FORMAT);
        if (!VERSION.equals(format)) {
            throw unusable(format == null ? "is damaged" : "has format " + format + ", which this release cannot read");
        }
        return session;
    }

    private void refuseIfOthersCanWrite() throws IOException {
        if (isPosix()
                && !Collections.disjoint(
                        Files.getPosixFilePermissions(file), PosixFilePermissions.fromString("----w--w-"))) {
            throw unusable("can be changed by other users");
        }
    }

    private IllegalStateException unusable(String reason) {
        return new IllegalStateException("The session " + file + " " + reason + ". Delete it to start a new one.");
    }

    private void change(Consumer<Properties> change) {
        locked(() -> {
            Properties session = read();
            session.setProperty(FORMAT, VERSION);
            change.accept(session);
            replace(session);
        });
    }

    private void replace(Properties session) throws IOException {
        Path next = Files.createTempFile(directory, ".session", ".tmp", permissions("rw-------"));
        try {
            try (FileChannel channel = FileChannel.open(next, StandardOpenOption.WRITE)) {
                session.store(Channels.newOutputStream(channel), null);
                channel.force(true);
            }
            Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(next);
        }
    }

    private void locked(FileStep step) {
        synchronized (IN_THIS_PROCESS) {
            try {
                Files.createDirectories(directory, permissions("rwx------"));
                try (FileChannel lock = FileChannel.open(
                        directory.resolve(file.getFileName() + ".lock"),
                        Set.of(StandardOpenOption.CREATE, StandardOpenOption.WRITE),
                        permissions("rw-------"))) {
                    // Closing the channel releases the lock.
                    lock.lock();
                    step.run();
                }
            } catch (IOException e) {
                throw new UncheckedIOException("The session " + file + " could not be written: " + e, e);
            }
        }
    }

    /** On Windows the file inherits the access list of the user's profile. */
    private FileAttribute<?>[] permissions(String permissions) {
        return isPosix()
                ? new FileAttribute<?>[] {
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))
                }
                : new FileAttribute<?>[0];
    }

    private boolean isPosix() {
        return directory.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    private interface FileStep {
        void run() throws IOException;
    }
}
