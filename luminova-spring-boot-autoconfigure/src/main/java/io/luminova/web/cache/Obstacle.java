package io.luminova.web.cache;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Why a request goes past the cache, or why its page is not stored. The manual lists each by its {@link #detail}. */
enum Obstacle {
    AUTHORIZATION("the request has an Authorization header, which makes it personal"),
    USER("the request has a user or a client certificate, which makes it personal"),
    SESSION("the request has a session, which makes it personal. A form with a CSRF token opens one for a visitor who"
            + " has not signed in"),
    COOKIE("the request has the cookie \"%s\". If that makes no visitor personal, list it in"
            + " luminova.page-cache.ignored-cookies"),
    SET_COOKIE("the response sets the cookie \"%s\""),
    CACHE_CONTROL("the response's %s forbids it"),
    TOKEN("it uses the token \"%s\", which is made for one visitor. Move the form or script that needs it to a route"
            + " without @PageCache"),
    NONCE("it holds a nonce of its content security policy"),
    ATTRIBUTE("it reads the request attribute \"%s\", which was set before the route ran. If that is the same for"
            + " everyone, list it in luminova.page-cache.ignored-attributes"),
    ADVICE("a hit would skip %s, which may be there to refuse requests. Unless that is Spring Security's,"
            + " @PageCache(skipAdvice = true) allows it"),
    DISPATCH("it includes or forwards to another path, whose checks a hit would skip"),
    SIZE("it is larger than luminova.page-cache.max-page-size"),

    // The log is silent about the rest, which are plain from the exchange itself, or have a warning of their own.
    METHOD(null),
    FORWARDED(null),
    REQUEST(null),
    STATUS(null),
    STREAM(null),
    INCOMPLETE(null),
    CHANGING(null),
    STORE(null);

    /** An obstacle as one request has met it, with the cookies, headers or the like that it is about. */
    record Met(Obstacle obstacle, List<String> names) {}

    private final @Nullable String explanation;

    Obstacle(@Nullable String explanation) {
        this.explanation = explanation;
    }

    Met met() {
        return met("");
    }

    Met met(String name) {
        return new Met(this, List.of(name));
    }

    /** Its word in {@code Cache-Status}. */
    String detail() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** What follows "because" in the log. Null if it is not logged. */
    @Nullable
    String explain(String name) {
        return explanation == null ? null : explanation.replace("%s", name);
    }
}
