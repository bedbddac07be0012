package io.luminova.upload.intake;

import io.luminova.upload.UploadConfig;
import io.luminova.upload.UploadStore;
import io.luminova.upload.UploadStore.Content;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.io.FileNames;
import io.luminova.upload.io.TakenByFolderException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/**
 * Writes a checked file into its folder, applies the rule for a name that is taken, and makes its symbolic link. It is
 * the last step of every upload, and {@code Uploader.delete} has it undo that.
 */
public record FilePlacer(UploadStore store, UploadConfig config) {
    /** Returns the name that the file got. The prefix goes to whichever file has to give way. */
    public String put(String name, Content content, String prefix) throws IOException {
        try {
            return asStored(place(name, content, prefix));
        } catch (TakenByFolderException e) {
            throw new UploadFailure(UploadedFile.UPLOAD_ERR_SKIPPED, name + " was skipped: a folder has that name.");
        }
    }

    /** A local store, wrapped or not, uses an ASCII name where the JVM's locale cannot spell the given one. */
    private String asStored(String name) {
        String onDisk = FileNames.onDisk(name);
        String folder = config.uploadPath();
        return onDisk.equals(name) || store.location(folder, onDisk).equals(store.location(folder, name))
                ? onDisk
                : name;
    }

    private String place(String name, Content content, String prefix) throws IOException {
        String folder = config.uploadPath();
        String other = FileNames.prefixed(prefix, name);
        checkLinkIsFree(name);
        return switch (config.ifExisted()) {
            case OVERWRITE -> {
                store.replace(folder, name, content);
                yield name;
            }
            case RENAME -> {
                store.displace(folder, name, content, FileNames.prefixed(FileNames.randomPrefix(), name));
                yield name;
            }
            case RETAIN -> store.create(folder, name, content) ? name : retain(other, content);
            case SKIP -> {
                if (!store.create(folder, name, content)) {
                    throw new UploadFailure(
                            UploadedFile.UPLOAD_ERR_SKIPPED, name + " was skipped: a file of that name exists.");
                }
                yield name;
            }
        };
    }

    /** Adds the symbolic link, if one is asked for, and reports the file as stored. */
    public Receipt finish(String name, long size) {
        Path links = config.symlink();
        if (links != null) {
            try {
                store.link(config.uploadPath(), name, links.resolve(FileNames.onDisk(name)));
            } catch (IOException e) {
                throw new UploadFailure(
                        UploadedFile.UPLOAD_ERR_CANT_WRITE,
                        name + " was stored, but its symbolic link could not be made.",
                        e);
            }
        }
        return Receipt.stored(asStored(name), size, store.location(config.uploadPath(), name));
    }

    /** Deletes a file, and the symbolic link that leads to it. A link that another folder's file has taken stays. */
    public void remove(String name) throws IOException {
        Path links = config.symlink();
        if (links != null) {
            String onDisk = FileNames.onDisk(name);
            Path link = links.resolve(onDisk);
            if (Files.isSymbolicLink(link)
                    && Files.exists(link)
                    && Files.isSameFile(link, Path.of(config.uploadPath(), onDisk))) {
                Files.deleteIfExists(link);
            }
        }
        store.delete(config.uploadPath(), name);
    }

    private String retain(String name, Content content) throws IOException {
        if (!store.create(config.uploadPath(), name, content)) {
            throw new IOException("its prefixed name is taken too");
        }
        return name;
    }

    /** A client chooses the name, and must not replace the application's files in the link folder with it. */
    private void checkLinkIsFree(String name) throws IOException {
        Path links = config.symlink();
        if (links != null) {
            Path link = links.resolve(FileNames.onDisk(name));
            if (Files.exists(link, LinkOption.NOFOLLOW_LINKS) && !Files.isSymbolicLink(link)) {
                throw new IOException("another file has the name of its symbolic link");
            }
        }
    }
}
