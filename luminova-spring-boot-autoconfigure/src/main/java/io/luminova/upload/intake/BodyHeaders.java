package io.luminova.upload.intake;

import io.luminova.upload.UploadedFile;
import io.luminova.upload.io.UploadSource;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/**
 * The headers that mark a request's body as compressed, or as only a part of a file. {@link UploadedFile} checks them
 * before it is stored, and tus does at each request.
 *
 * @param range the {@code Content-Range}
 * @param coding the compression or framing that {@code Content-Encoding} names
 */
public record BodyHeaders(@Nullable String range, @Nullable String coding) {
    public static final BodyHeaders NONE = new BodyHeaders(null, null);

    /** Some clients put a character set in that header, which changes nothing. */
    private static final Pattern CODING = Pattern.compile("\\b(gzip|deflate|br|zstd|compress|dcb|dcz|aws-chunked)\\b");

    private static final Pattern FROM_THE_START = Pattern.compile("(?i)bytes[ =]0-([0-9]{1,18})/([0-9]{1,18})");

    public static BodyHeaders of(HttpServletRequest request) {
        Matcher coding =
                CODING.matcher(String.join(",", Collections.list(request.getHeaders(HttpHeaders.CONTENT_ENCODING)))
                        .toLowerCase(Locale.ROOT));
        return new BodyHeaders(request.getHeader(HttpHeaders.CONTENT_RANGE), coding.find() ? coding.group() : null);
    }

    /** The server has parsed the form, so it was not compressed. Its Content-Range describes the file in it. */
    public static BodyHeaders ofCurrentForm() {
        return RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
                ? new BodyHeaders(current.getRequest().getHeader(HttpHeaders.CONTENT_RANGE), null)
                : NONE;
    }

    public static UploadFailure encoded(String coding) {
        return new UploadFailure(
                UploadedFile.UPLOAD_ERR_EXTENSION,
                "The body has the Content-Encoding " + coding + ", which is not decoded. Send the file as it is.");
    }

    /** A filter may have unpacked the body and left the header, which the signature of gzip shows. */
    public void checkNotEncoded(UploadSource source) throws IOException {
        if (coding != null && (!coding.equals("gzip") || startsAsGzip(source))) {
            throw encoded(coding);
        }
    }

    public void checkWhole(String name, long size) {
        if (range == null || (size == 0 && range.strip().endsWith("/0"))) {
            return;
        }
        Matcher bytes = FROM_THE_START.matcher(range.strip());
        if (!bytes.matches() || Long.parseLong(bytes.group(1)) != size - 1 || Long.parseLong(bytes.group(2)) != size) {
            throw UploadFailure.badChunk("By its Content-Range, the request is not the whole of " + name
                    + ". This address takes a file only in one piece.");
        }
    }

    private static boolean startsAsGzip(UploadSource source) throws IOException {
        source.load(2);
        try (InputStream in = source.open()) {
            return in.read() == 0x1f && in.read() == 0x8b;
        }
    }
}
