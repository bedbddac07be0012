package io.luminova.web.middleware;

import jakarta.servlet.ServletInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.multipart.MultipartHttpServletRequest;
import org.springframework.web.multipart.support.AbstractMultipartHttpServletRequest;
import org.springframework.web.server.ResponseStatusException;

/** A multipart request as a guard sees it. Its bytes went into its parts, and must not pass for an empty body. */
final class ParsedMultipartRequest extends AbstractMultipartHttpServletRequest {
    private final MultipartHttpServletRequest parsed;

    ParsedMultipartRequest(MultipartHttpServletRequest parsed) {
        super(parsed);
        this.parsed = parsed;
    }

    @Override
    protected void initializeMultipart() {
        setMultipartFiles(parsed.getMultiFileMap());
    }

    @Override
    public @Nullable String getMultipartContentType(String name) {
        return parsed.getMultipartContentType(name);
    }

    @Override
    public @Nullable HttpHeaders getMultipartHeaders(String name) {
        return parsed.getMultipartHeaders(name);
    }

    @Override
    public ServletInputStream getInputStream() throws IOException {
        refuseIfParsed();
        return super.getInputStream();
    }

    @Override
    public BufferedReader getReader() throws IOException {
        refuseIfParsed();
        return super.getReader();
    }

    private void refuseIfParsed() {
        if (!(parsed instanceof AbstractMultipartHttpServletRequest lazy) || lazy.isResolved()) {
            throw new ResponseStatusException(
                    HttpStatus.UNSUPPORTED_MEDIA_TYPE,
                    "A guard reads the body of this request, which therefore cannot be multipart.");
        }
    }
}
