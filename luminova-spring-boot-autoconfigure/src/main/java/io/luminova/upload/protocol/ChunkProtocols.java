package io.luminova.upload.protocol;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds out which protocol a request speaks, and has that one read it. {@code ChunkDispatcher} calls it for each chunk
 * and probe.
 */
public final class ChunkProtocols {
    private static final List<ChunkProtocol> ALL = List.of(
            new DropzoneProtocol(),
            new ResumableProtocol("Resumable.js", "resumable"),
            new ResumableProtocol("flow.js", "flow"),
            new PluploadProtocol(),
            new ContentRangeProtocol());

    private ChunkProtocols() {}

    /**
     * Null means that the request holds a whole file.
     *
     * @throws BadChunkException if the request breaks its protocol, or has the marks of an unknown one
     */
    public static @Nullable ChunkClaim read(ChunkFields fields) {
        for (ChunkProtocol protocol : ALL) {
            if (protocol.isSpokenBy(fields)) {
                return protocol.read(fields);
            }
        }
        Optional<String> mark = UnknownProtocolDetector.find(fields);
        if (mark.isPresent()) {
            throw new BadChunkException("The " + mark.get() + " marks a chunk of a protocol that this address does not "
                    + "speak. It speaks " + names() + ". For tus, the server needs a route of its own."
                    + FilePond.refusal(fields.request()).map(text -> " " + text).orElse(""));
        }
        return null;
    }

    /** The name of a file that comes whole. */
    public static String nameOfWhole(ChunkFields fields) {
        return PluploadProtocol.nameOfWhole(fields);
    }

    private static String names() {
        return ALL.stream().map(ChunkProtocol::name).collect(Collectors.joining(", "));
    }
}
