package io.luminova.web.middleware;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UnsupportedEncodingException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.util.StringUtils;
import org.springframework.web.multipart.MultipartHttpServletRequest;
import org.springframework.web.server.ResponseStatusException;

/** A request as one guard or the handler sees it: with the whole body, whoever has read it before. */
final class SharedBodyRequest extends HttpServletRequestWrapper {
    private final int limit;
    private final boolean forGuard;
    private @Nullable ServletInputStream stream;
    private @Nullable BufferedReader reader;
    private @Nullable Map<String, String[]> parameters;

    private SharedBodyRequest(HttpServletRequest request, int limit, boolean forGuard) {
        super(request);
        this.limit = limit;
        this.forGuard = forGuard;
    }

    static HttpServletRequest forGuard(HttpServletRequest request, int limit) {
        if (request instanceof MultipartHttpServletRequest multipart) {
            return new ParsedMultipartRequest(multipart);
        }
        long length = request.getContentLengthLong();
        boolean bodiless = length == 0 || (length < 0 && request.getMethod().equals("GET"));
        return bodiless ? request : new SharedBodyRequest(request, limit, true);
    }

    static HttpServletRequest forHandler(HttpServletRequest request) {
        return SharedBody.find(request) == null ? request : new SharedBodyRequest(request, 0, false);
    }

    @Override
    public ServletInputStream getInputStream() throws IOException {
        if (stream == null) {
            boolean first = SharedBody.find(this) == null;
            SharedBody body = SharedBody.open(getRequest(), limit);
            if (first && isForm() && body.read(true).read() < 0) {
                body.restore(encodedFields());
            }
            stream = body.read(forGuard);
        }
        return stream;
    }

    private boolean isForm() {
        return StringUtils.startsWithIgnoreCase(getContentType(), MediaType.APPLICATION_FORM_URLENCODED_VALUE);
    }

    /** A filter has had the form parsed. A guard that took it for empty would admit fields that it has not seen. */
    private byte[] encodedFields() throws UnsupportedEncodingException {
        Charset charset = charset();
        List<String> inQuery = new ArrayList<>();
        Stream.of(pairs(getQueryString()))
                .forEach(pair -> inQuery.add(URLDecoder.decode(pair.split("=", 2)[0], UTF_8)));
        StringJoiner form = new StringJoiner("&");
        // The values of the query come first.
        super.getParameterMap()
                .forEach((name, values) -> Stream.of(values)
                        .skip(Collections.frequency(inQuery, name))
                        .forEach(value -> form.add(URLEncoder.encode(name, charset) + "="
                                + URLEncoder.encode(Objects.toString(value, ""), charset))));
        return form.toString().getBytes(charset);
    }

    @Override
    public BufferedReader getReader() throws IOException {
        if (reader == null) {
            reader = new BufferedReader(new InputStreamReader(getInputStream(), charset()));
        }
        return reader;
    }

    private Charset charset() throws UnsupportedEncodingException {
        try {
            return getCharacterEncoding() == null ? ISO_8859_1 : Charset.forName(getCharacterEncoding());
        } catch (IllegalArgumentException unknown) {
            throw new UnsupportedEncodingException(getCharacterEncoding());
        }
    }

    /** The container parses no form once its stream has been opened, so the fields would be lost. */
    @Override
    public Map<String, String[]> getParameterMap() {
        SharedBody body = SharedBody.find(this);
        if (body == null || !getMethod().equals("POST") || !isForm()) {
            return super.getParameterMap();
        }
        if (parameters == null) {
            parameters = withForm(super.getParameterMap(), body);
        }
        return parameters;
    }

    private Map<String, String[]> withForm(Map<String, String[]> known, SharedBody body) {
        // A mock request has the fields already, and so has a wrapper that came before this one.
        if (known.values().stream().mapToLong(values -> values.length).sum() > pairs(getQueryString()).length) {
            return known;
        }
        MultiValueMap<String, String> all = new LinkedMultiValueMap<>();
        known.forEach((name, values) -> all.addAll(name, List.of(values)));
        try {
            Charset charset = charset();
            for (String pair : pairs(new String(body.whole(), charset))) {
                String[] parts = pair.split("=", 2);
                all.add(
                        URLDecoder.decode(parts[0], charset),
                        parts.length < 2 ? "" : URLDecoder.decode(parts[1], charset));
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new ResponseStatusException(HttpStatus.BAD_REQUEST, "The form is cut off or wrongly encoded.", e);
        }
        Map<String, String[]> merged = new LinkedHashMap<>();
        all.forEach((name, values) -> merged.put(name, values.toArray(String[]::new)));
        return Collections.unmodifiableMap(merged);
    }

    private static String[] pairs(@Nullable String encoded) {
        return StringUtils.tokenizeToStringArray(encoded, "&", false, true);
    }

    @Override
    public @Nullable String getParameter(String name) {
        String[] values = getParameterValues(name);
        return values == null || values.length == 0 ? null : values[0];
    }

    @Override
    public String @Nullable [] getParameterValues(String name) {
        return SharedBody.find(this) == null
                ? super.getParameterValues(name)
                : getParameterMap().get(name);
    }

    @Override
    public Enumeration<String> getParameterNames() {
        return Collections.enumeration(getParameterMap().keySet());
    }
}
