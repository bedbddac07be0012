package io.luminova.web.cache;

import io.luminova.web.invoke.AcceptOverride;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;

/** A request for {@code /intro.json}, seen as one for {@code /intro} that accepts only JSON. */
final class SuffixedRequest extends AcceptOverride {
    private final StaticSuffix suffix;

    SuffixedRequest(HttpServletRequest request, StaticSuffix suffix) {
        super(request, MediaType.toString(suffix.types()));
        this.suffix = suffix;
    }

    StaticSuffix suffix() {
        return suffix;
    }

    @Override
    public String getRequestURI() {
        return suffix.cut(super.getRequestURI());
    }

    @Override
    public StringBuffer getRequestURL() {
        return new StringBuffer(suffix.cut(super.getRequestURL().toString()));
    }

    @Override
    public String getServletPath() {
        return super.getPathInfo() == null ? suffix.cut(super.getServletPath()) : super.getServletPath();
    }

    @Override
    public @Nullable String getPathInfo() {
        String info = super.getPathInfo();
        return info == null ? null : suffix.cut(info);
    }
}
