package io.luminova.web.cache;

import jakarta.servlet.ServletRequest;
import java.lang.StackWalker.StackFrame;
import org.springframework.web.filter.RequestContextFilter;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.LocaleResolver;
import org.springframework.web.servlet.i18n.CookieLocaleResolver;
import org.springframework.web.util.WebUtils;

/**
 * Tells from the call stack which class is reading a watched request or cookie. Some framework classes read from every
 * request, for purposes that the cache checks in another way. Counting their reads would give each visitor a page of
 * their own.
 */
record Caller(Class<?> type) {
    private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    /** Looks past the wrappers that only hand the named method on. */
    static Caller of(String method) {
        return new Caller(STACK.walk(frames -> frames.filter(frame -> !handsOn(frame, method))
                .<Class<?>>map(StackFrame::getDeclaringClass)
                .findFirst()
                .orElse(Object.class)));
    }

    private static boolean handsOn(StackFrame frame, String method) {
        Class<?> type = frame.getDeclaringClass();
        return type == Caller.class
                || type == WatchedRequest.class
                || type == WatchedCookie.class
                || type == WebUtils.class
                || (ServletRequest.class.isAssignableFrom(type)
                        && frame.getMethodName().equals(method));
    }

    /** Its filter for WebSockets copies every header of a wrapped request, and hands none of them on. */
    boolean isJetty() {
        return type.getName().startsWith("org.eclipse.jetty.");
    }

    /** It looks for a session, and a request that has one goes past the cache. */
    boolean isSpringSession() {
        return type.getName().startsWith("org.springframework.session.");
    }

    /** It looks for a user or a token, which the cache looks for too. */
    boolean isSpringSecurity() {
        return type.getName().startsWith("org.springframework.security.");
    }

    /** Whether it lists the cookies only to find its own, whose value or effect counts if it is there. */
    boolean seeksItsCookieIn(ServletRequest request) {
        return isSpringSession()
                || isSpringSecurity()
                // The dispatcher asks it before it sets the attribute.
                || (type == CookieLocaleResolver.class
                        && request.getAttribute(DispatcherServlet.LOCALE_RESOLVER_ATTRIBUTE) == null);
    }

    /** Whether it works out the locale that is in the page's key, or one that the dispatcher replaces with that. */
    boolean findsLocaleOf(ServletRequest request) {
        return type == RequestContextFilter.class
                || (LocaleResolver.class.isAssignableFrom(type)
                        && type.isInstance(request.getAttribute(DispatcherServlet.LOCALE_RESOLVER_ATTRIBUTE)));
    }
}
