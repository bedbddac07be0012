package io.luminova.web.cache;

import jakarta.servlet.http.Cookie;
import java.io.Serial;
import org.jspecify.annotations.Nullable;

/** A cookie that {@code WatchedRequest} hands out. It records in {@code RequestReads} when its value is read. */
final class WatchedCookie extends Cookie {
    @Serial
    private static final long serialVersionUID = 1;

    private final transient RequestReads reads;

    /** The server's own, in which a filter may change the value for those that come after it. */
    private Cookie sent;

    WatchedCookie(Cookie sent, RequestReads reads) {
        super(sent.getName(), sent.getValue());
        sent.getAttributes().forEach(this::setAttribute);
        this.sent = sent;
        this.reads = reads;
    }

    @Override
    public @Nullable String getValue() {
        if (!Caller.of("getValue").isSpringSession()) {
            reads.noteCookie(getName());
        }
        return sent.getValue();
    }

    @Override
    public void setValue(@Nullable String value) {
        super.setValue(value);
        sent.setValue(value);
    }

    @Override
    public Object clone() {
        WatchedCookie copy = (WatchedCookie) super.clone();
        copy.sent = (Cookie) sent.clone();
        return copy;
    }

    @Serial
    private Object writeReplace() {
        reads.noteCookie(getName());
        return sent;
    }
}
