package io.luminova.web.invoke;

import io.luminova.routing.pattern.RoutePath;
import io.luminova.routing.pattern.RoutePattern;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.support.RequestContextUtils;

/**
 * Adds the servlet path to a {@code redirect:} or {@code forward:} view whose target came from {@code Routes.path}.
 * Spring adds only the context path. Any other target may mean another servlet, or have the servlet path already.
 */
public final class ServletPathViews {
    private static final String ATTRIBUTE = ServletPathViews.class.getName();
    private static final Pattern VIEW = Pattern.compile("((?:redirect|forward):)(/[^?#]*).*", Pattern.DOTALL);

    /** The routes whose paths were made at start-up or on another thread, where no request could note them. */
    private final Set<RoutePattern> madeElsewhere = ConcurrentHashMap.newKeySet();

    private record Made(Set<String> paths) {}

    /** Notes a path that the application has asked for. */
    public void note(String path, RoutePattern route, @Nullable HttpServletRequest request) {
        if (request == null) {
            madeElsewhere.add(route);
        } else if (!RequestPaths.servletPath(request).isEmpty()) {
            Made made = request.getAttribute(ATTRIBUTE) instanceof Made some
                    ? some
                    : new Made(ConcurrentHashMap.newKeySet());
            made.paths().add(path);
            request.setAttribute(ATTRIBUTE, made);
        }
    }

    static void complete(ModelAndViewContainer model, HttpServletRequest request) {
        String name = model.getViewName();
        if (name != null) {
            model.setViewName(complete(name, request));
        }
    }

    static void complete(@Nullable ModelAndView view, HttpServletRequest request) {
        String name = view == null ? null : view.getViewName();
        if (view != null && name != null) {
            view.setViewName(complete(name, request));
        }
    }

    private static String complete(String name, HttpServletRequest request) {
        Matcher view = VIEW.matcher(name);
        String servlet = view.matches() ? RequestPaths.servletPath(request) : "";
        return !servlet.isEmpty() && lacksServletPath(view.group(2), servlet, request)
                ? view.group(1) + servlet + name.substring(view.end(1))
                : name;
    }

    private static boolean lacksServletPath(String target, String servlet, HttpServletRequest request) {
        Set<String> made = request.getAttribute(ATTRIBUTE) instanceof Made some ? some.paths() : Set.of();
        if ((target + "/").startsWith(servlet + "/")) {
            // A route's own path may begin as the servlet path does.
            return made.contains(target) && !made.contains(target.substring(servlet.length()));
        }
        if (made.stream().anyMatch(path -> (target + "/").startsWith(path + "/"))) {
            return true;
        }
        WebApplicationContext context = RequestContextUtils.findWebApplicationContext(request);
        ServletPathViews views = context == null
                ? null
                : context.getBeanProvider(ServletPathViews.class).getIfAvailable();
        RoutePath path = RoutePath.parse(target);
        return views != null && views.madeElsewhere.stream().anyMatch(route -> route.matches(path));
    }
}
