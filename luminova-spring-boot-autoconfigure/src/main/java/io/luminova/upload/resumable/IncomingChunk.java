package io.luminova.upload.resumable;

import io.luminova.upload.UploadStore.Content;
import io.luminova.upload.intake.FileRules;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The {@code UploadedFile} of a request that may bring a chunk, as {@link ChunkDispatcher} and its receivers see it. */
public interface IncomingChunk {
    String getName();

    String getClientFilename();

    @Nullable
    String getType();

    long getSize();

    /** The application's name for the file, or else the client's. */
    String wantedName();

    /** Plupload sends the name beside a part that is called "blob". */
    void setClientName(String name);

    boolean isRawBody();

    FileRules rules();

    /** The bytes, after any decoding. */
    Content content() throws IOException;
}
