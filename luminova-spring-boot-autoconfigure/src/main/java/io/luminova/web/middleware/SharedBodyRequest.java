package io.luminova.web.middleware;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.multipart.MultipartHttpServletRequest;
import org.springframework.web.util.WebUtils;

/**
 * A request wrapper that gives guards and the handler the whole body and all of a form's fields, though an earlier
 * guard has read the body.
 */
public final class SharedBodyRequest extends HttpServletRequestWrapper {
    /** Null for all but a guard, since only what guards read is kept. */
    private final @Nullable BodyLimits limits;

    private @Nullable ServletInputStream stream;
    private @Nullable BufferedReader reader;

    private SharedBodyRequest(HttpServletRequest request, @Nullable BodyLimits limits) {
        super(request);
        this.limits = limits;
    }

    static HttpServletRequest forGuard(HttpServletRequest request, BodyLimits limits) {
        if (request instanceof MultipartHttpServletRequest multipart) {
            return new ParsedMultipartRequest(multipart);
        }
        long length = request.getContentLengthLong();
        boolean bodiless = length == 0 || (length < 0 && request.getMethod().equals("GET"));
        return bodiless ? request : new SharedBodyRequest(request, limits);
    }

    static HttpServletRequest forHandler(HttpServletRequest request) {
        return SharedBody.find(request) == null ? request : new SharedBodyRequest(request, null);
    }

    /** What a dispatcher is given, so that interceptors, views and an injected request see a form's fields too. */
    public static HttpServletRequest forDispatcher(HttpServletRequest request) {
        return FormCodec.isForm(request) ? new SharedBodyRequest(request, null) : request;
    }

    @Override
    public ServletInputStream getInputStream() throws IOException {
        if (stream == null) {
            SharedBody body = SharedBody.find(this);
            if (body == null && limits != null) {
                body = SharedBody.open((HttpServletRequest) getRequest(), limits);
            }
            if (body == null) {
                return super.getInputStream();
            }
            stream = body.read(limits != null);
        }
        return stream;
    }

    @Override
    public BufferedReader getReader() throws IOException {
        if (limits == null && SharedBody.find(this) == null) {
            return super.getReader();
        }
        if (reader == null) {
            reader = new BufferedReader(new InputStreamReader(getInputStream(), SharedBody.charset(this)));
        }
        return reader;
    }

    /** Of several of these wrappers, the innermost adds them. */
    private Map<String, List<String>> missingFields() {
        SharedBody body = SharedBody.find(this);
        return body == null || WebUtils.getNativeRequest(getRequest(), SharedBodyRequest.class) != null
                ? Map.of()
                : body.fields(this);
    }

    @Override
    public String @Nullable [] getParameterValues(String name) {
        List<String> missing = missingFields().get(name);
        String[] known = super.getParameterValues(name);
        return missing == null
                ? known
                : Stream.concat(known == null ? Stream.empty() : Stream.of(known), missing.stream())
                        .toArray(String[]::new);
    }

    @Override
    public @Nullable String getParameter(String name) {
        if (!missingFields().containsKey(name)) {
            return super.getParameter(name);
        }
        return requireNonNull(getParameterValues(name))[0];
    }

    @Override
    public Map<String, String[]> getParameterMap() {
        if (missingFields().isEmpty()) {
            return super.getParameterMap();
        }
        Map<String, String[]> all = new LinkedHashMap<>(super.getParameterMap());
        missingFields().keySet().forEach(name -> all.put(name, requireNonNull(getParameterValues(name))));
        return Collections.unmodifiableMap(all);
    }

    @Override
    public Enumeration<String> getParameterNames() {
        return Collections.enumeration(getParameterMap().keySet());
    }
}
