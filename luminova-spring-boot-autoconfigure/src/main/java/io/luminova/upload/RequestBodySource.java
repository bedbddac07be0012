package io.luminova.upload;

import io.luminova.text.FormEncoding;
import io.luminova.upload.io.BlockInputStream;
import io.luminova.upload.io.Sizes;
import io.luminova.upload.io.Spool;
import io.luminova.upload.io.UploadSource;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Enumeration;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.util.MultiValueMap;
import org.springframework.util.StringUtils;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.util.UriComponentsBuilder;

/**
 * Supplies the bytes of a file that is sent as a raw request body. {@link Uploader} makes it, and it reads nothing
 * until the file is used, because only the handler knows the size limit.
 */
final class RequestBodySource implements UploadSource {
    private final HttpServletRequest request;
    private @Nullable Spool spool;
    private @Nullable InputStream body;
    private @Nullable UploadException broken;
    private boolean ended;

    RequestBodySource(HttpServletRequest request) {
        this.request = request;
    }

    /** The query is parsed here, since asking for a parameter makes the server consume a body labelled as a form. */
    static @Nullable String nameOf(HttpServletRequest request) {
        String disposition = request.getHeader(HttpHeaders.CONTENT_DISPOSITION);
        try {
            String name = StringUtils.hasText(disposition)
                    ? ContentDisposition.parse(withType(asUtf8(disposition))).getFilename()
                    : null;
            if (StringUtils.hasLength(name)) {
                return name;
            }
            return fromQuery(request, "name");
        } catch (IllegalArgumentException e) {
            throw new UploadException(
                    UploadedFile.UPLOAD_ERR_NO_FILE,
                    "The file name in Content-Disposition or in the parameter \"name\" is malformed.",
                    e);
        }
    }

    /** Servers read a header as Latin-1, and most clients write it in UTF-8. Real Latin-1 is hardly ever valid as that. */
    private static String asUtf8(String header) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(StandardCharsets.ISO_8859_1.newEncoder().encode(CharBuffer.wrap(header)))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return header;
        }
    }

    /** Spring takes whatever comes first for the type, even the file name. */
    private static String withType(String disposition) {
        return disposition.matches("(?s)[^;]*=.*") ? "attachment; " + disposition : disposition;
    }

    /** The request with only its query for parameters. Jetty refuses a large body labelled as a form even once it is read. */
    static HttpServletRequest withoutForm(HttpServletRequest request) {
        return !isLabelledAsForm(request)
                ? request
                : new HttpServletRequestWrapper(request) {
                    @Override
                    public Enumeration<String> getParameterNames() {
                        return Collections.enumeration(query(request).keySet());
                    }

                    @Override
                    public @Nullable String getParameter(String name) {
                        try {
                            return fromQuery(request, name);
                        } catch (IllegalArgumentException e) {
                            throw new ResponseStatusException(
                                    HttpStatus.BAD_REQUEST, "The parameter \"" + name + "\" is malformed.", e);
                        }
                    }
                };
    }

    private static MultiValueMap<String, String> query(HttpServletRequest request) {
        return UriComponentsBuilder.newInstance()
                .query(request.getQueryString())
                .build()
                .getQueryParams();
    }

    private static @Nullable String fromQuery(HttpServletRequest request, String name) {
        String value = query(request).getFirst(name);
        return value == null ? null : FormEncoding.decode(value, StandardCharsets.UTF_8);
    }

    private static boolean isLabelledAsForm(HttpServletRequest request) {
        return StringUtils.startsWithIgnoreCase(request.getContentType(), MediaType.APPLICATION_FORM_URLENCODED_VALUE);
    }

    @Override
    public long load(long limit) throws IOException {
        if (broken != null) {
            throw broken;
        }
        if (spool == null) {
            spool = new Spool();
        }
        if (!ended && spool.size() <= limit) {
            byte[] block = new byte[BlockInputStream.BLOCK];
            while (!ended && spool.size() <= limit) {
                int count = read(block, spool.size());
                ended = count < block.length;
                try {
                    spool.append(block, count);
                } catch (IOException e) {
                    broken = UploadException.cannotWrite("The request body", e);
                    throw broken;
                }
            }
        }
        // A body of unknown length that was read as a form must not pass for an empty file.
        boolean vanished = spool.size() == 0
                && request.getHeader(HttpHeaders.TRANSFER_ENCODING) != null
                && isLabelledAsForm(request);
        if (ended && (vanished || spool.size() < request.getContentLengthLong())) {
            throw partial(spool.size(), null);
        }
        return spool.size();
    }

    private int read(byte[] block, long received) {
        try {
            if (body == null) {
                body = request.getInputStream();
            }
            return body.readNBytes(block, 0, block.length);
        } catch (IOException e) {
            throw partial(received, e);
        }
    }

    private UploadException partial(long received, @Nullable IOException cause) {
        long expected = request.getContentLengthLong();
        boolean takenAsForm = received == 0 && cause == null && isLabelledAsForm(request);
        String message = takenAsForm
                ? "The body was read as a form because of its Content-Type. Send it as application/octet-stream."
                : "The upload broke off before "
                        + (expected < 0 ? "its end" : "all " + Sizes.format(expected) + " had arrived") + ".";
        broken = new UploadException(UploadedFile.UPLOAD_ERR_PARTIAL, message, cause);
        return broken;
    }

    @Override
    public InputStream open() {
        return spool == null ? InputStream.nullInputStream() : spool.open();
    }

    @Override
    public void close() throws IOException {
        if (spool != null) {
            spool.close();
        }
    }
}
