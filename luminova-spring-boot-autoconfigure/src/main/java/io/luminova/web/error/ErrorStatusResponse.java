package io.luminova.web.error;

import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.springframework.http.HttpHeaders;

/** The response that an error handler writes to. It starts empty, and never goes out as 200. */
final class ErrorStatusResponse extends HttpServletResponseWrapper {
    private static final Set<String> ABOUT_THE_OLD_BODY = Set.of(
            "content-type",
            "content-length",
            "content-disposition",
            "content-encoding",
            "content-range",
            "etag",
            "last-modified");

    private final int errorStatus;

    ErrorStatusResponse(HttpServletResponse response, int status, HttpHeaders required) {
        super(response);
        this.errorStatus = status;
        HttpHeaders kept = new HttpHeaders();
        for (String name : response.getHeaderNames()) {
            if (!ABOUT_THE_OLD_BODY.contains(name.toLowerCase(Locale.ROOT))) {
                kept.put(name, List.copyOf(response.getHeaders(name)));
            }
        }
        kept.putAll(required);
        // Only a full reset frees the choice between writer and stream that the failed handler may have made.
        response.reset();
        response.setStatus(status);
        kept.forEach((name, values) -> {
            for (int i = 0; i < values.size(); i++) {
                if (i == 0) {
                    response.setHeader(name, values.get(i));
                } else {
                    response.addHeader(name, values.get(i));
                }
            }
        });
    }

    @Override
    public void setStatus(int status) {
        super.setStatus(status == SC_OK ? errorStatus : status);
    }
}
