package io.luminova.upload.protocol;

import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;
import org.springframework.util.StringUtils;
import org.springframework.web.util.UriUtils;

/**
 * Reads a chunk's place from the header {@code Content-Range}, as blueimp's jQuery File Upload and UpChunk send it.
 * {@link ChunkProtocols} tries it on each request.
 */
final class ContentRangeProtocol implements ChunkProtocol {
    private static final Pattern RANGE =
            Pattern.compile("(?i)bytes[ =](?:\\*|([0-9]{1,18})-([0-9]{1,18}|-1))/([0-9]{1,18})");
    private static final Pattern URI_ENCODED_NAME =
            Pattern.compile("attachment; filename=\"((?:[!#$&-~]|%\\p{XDigit}{2})++)\"");

    @Override
    public String name() {
        return HttpHeaders.CONTENT_RANGE;
    }

    @Override
    public boolean isSpokenBy(ChunkFields fields) {
        return fields.request().getHeader(HttpHeaders.CONTENT_RANGE) != null;
    }

    @Override
    public ChunkClaim read(ChunkFields fields) {
        Matcher range = RANGE.matcher(
                fields.request().getHeader(HttpHeaders.CONTENT_RANGE).strip());
        if (!range.matches()) {
            throw malformed();
        }
        long size = Long.parseLong(range.group(3));
        if (range.group(1) == null) {
            return fields.ranged(filename(fields), -1, 0, size);
        }
        long start = Long.parseLong(range.group(1));
        long length = Long.parseLong(range.group(2)) + 1 - start;
        if (start + length > size || length < Math.min(1, size)) {
            throw malformed();
        }
        return fields.ranged(filename(fields), start, length, size);
    }

    /** blueimp encodes the name in its header as a URI, but not the one of a form's part. */
    private static String filename(ChunkFields fields) {
        String header = fields.request().getHeader(HttpHeaders.CONTENT_DISPOSITION);
        Matcher name = URI_ENCODED_NAME.matcher(header == null ? "" : header);
        return name.matches()
                        && !StringUtils.startsWithIgnoreCase(fields.request().getContentType(), "multipart/")
                ? fields.cleaner().apply(UriUtils.decode(name.group(1), StandardCharsets.UTF_8))
                : PluploadProtocol.nameOfWhole(fields);
    }

    private static BadChunkException malformed() {
        return new BadChunkException("Content-Range must give the chunk's first and last byte and the file's size, "
                + "as in \"bytes 0-99/1000\".");
    }
}
