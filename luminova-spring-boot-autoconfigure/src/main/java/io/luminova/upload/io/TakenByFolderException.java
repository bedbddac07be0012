package io.luminova.upload.io;

import java.nio.file.FileSystemException;

/** Says that a folder has a file's name. The local store throws it, and {@code FilePlacer} reports the file as skipped. */
public final class TakenByFolderException extends FileSystemException {
    private static final long serialVersionUID = 1L;

    public TakenByFolderException(String name) {
        super(name, null, "a folder has that name");
    }
}
