package io.luminova.upload;

import io.luminova.upload.UploadStore.Content;
import io.luminova.upload.io.Base64InputStream;
import io.luminova.upload.io.UploadSource;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.InputStreamSource;

/**
 * The bytes of a file after any Base64 or data URL has been decoded. {@link UploadedFile} reads it when its content is
 * first needed.
 *
 * @param content the decoded bytes
 * @param base64 whether they were decoded
 * @param type the type that a data URL names
 */
record DecodedContent(
        Content content, boolean base64, @Nullable String type) {
    private static final int PEEK = 512;

    /** Allows a UTF-8 byte order mark and white space in front, as editors and shells leave them. */
    private static final Pattern DATA_URL =
            Pattern.compile("(?i)(?:\\xEF\\xBB\\xBF)?\\s*data:([\\w.+-]+/[\\w.+-]+)?(?:;[^,]*)?;base64,");

    /** Returns null, having read little more than that, if the content is surely longer than {@code limit}. */
    static @Nullable DecodedContent read(UploadSource source, boolean mayBeDataUrl, UploadConfig config, long limit)
            throws IOException {
        String head = mayBeDataUrl ? peek(source) : "";
        // Windows PowerShell writes text as UTF-16, whose zero bytes the decoder skips unless it is strict.
        boolean wide = head.startsWith("\u00FF\u00FE") || head.startsWith("\u00FE\u00FF");
        Matcher dataUrl = DATA_URL.matcher(
                wide ? new String(head.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_16) : head);
        boolean isDataUrl = dataUrl.lookingAt();
        boolean base64 = isDataUrl || config.base64();
        // Base64 is a third longer than its content, and more with line breaks.
        long sentLimit = base64 && limit < Long.MAX_VALUE / 8 ? (wide ? 4 : 2) * limit + PEEK : limit;
        long sent = source.load(sentLimit);
        if (sent > sentLimit) {
            return null;
        }
        if (!base64) {
            return new DecodedContent(new Content(source::open, sent, config.chunkLength()), false, null);
        }
        int prefix = !isDataUrl ? 0 : wide ? 2 * (1 + dataUrl.end()) : dataUrl.end();
        InputStreamSource decoded = () -> {
            InputStream text = source.open();
            text.skipNBytes(prefix);
            return new Base64InputStream(text, config.base64Strict());
        };
        try (InputStream in = decoded.getInputStream()) {
            long size = in.transferTo(OutputStream.nullOutputStream());
            return size > limit
                    ? null
                    : new DecodedContent(
                            new Content(decoded, size, config.chunkLength()),
                            true,
                            isDataUrl ? dataUrl.group(1) : null);
        } catch (CharConversionException e) {
            throw new UploadException(
                    UploadedFile.UPLOAD_ERR_NO_FILE_DATA,
                    "The content is not valid Base64: " + e.getMessage() + ".",
                    e);
        }
    }

    private static String peek(UploadSource source) throws IOException {
        source.load(PEEK);
        try (InputStream in = source.open()) {
            return new String(in.readNBytes(PEEK), StandardCharsets.ISO_8859_1);
        }
    }
}
