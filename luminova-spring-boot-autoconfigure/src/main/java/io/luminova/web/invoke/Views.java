package io.luminova.web.invoke;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.http.MediaType;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.ViewResolver;
import org.springframework.web.servlet.support.RequestContextUtils;
import org.springframework.web.servlet.view.AbstractView;
import org.springframework.web.servlet.view.FragmentsRendering;
import org.springframework.web.servlet.view.InternalResourceView;
import org.springframework.web.servlet.view.UrlBasedViewResolver;

/**
 * Completes the view name that a route or an error handler has returned, and checks that the view exists while there is
 * still time to answer with a 404.
 */
public final class Views {
    private final List<ViewResolver> resolvers;
    private final Predicate<View> templateExists;
    private final boolean anyForwardExists;

    /** A context whose tests look at the name of a view, and have no page behind it. */
    public interface Stubbed {}

    public Views(ApplicationContext context) {
        this.anyForwardExists = context instanceof Stubbed;
        this.resolvers =
                context.getBeanProvider(ViewResolver.class).orderedStream().toList();
        this.templateExists =
                ClassUtils.isPresent("org.thymeleaf.spring6.view.ThymeleafView", Views.class.getClassLoader())
                        ? new ThymeleafTemplates(resolvers)
                        : view -> true;
    }

    /** Completes the view's name, with the endpoint's folder or the servlet path, and tells whether the view exists. */
    public boolean locate(ModelAndView view, Endpoint endpoint, HttpServletRequest request) throws Exception {
        if (view.getView() instanceof FragmentsRendering rendering) {
            for (ModelAndView fragment : rendering.fragments()) {
                if (!locate(fragment, endpoint, request)) {
                    return false;
                }
            }
        }
        String name = view.getViewName();
        if (name == null
                || name.startsWith(UrlBasedViewResolver.REDIRECT_URL_PREFIX)
                || name.startsWith(UrlBasedViewResolver.FORWARD_URL_PREFIX)) {
            ServletPathViews.complete(view, request);
            return true;
        }
        name = endpoint.viewNamed(name);
        view.setViewName(name);
        View resolved = resolve(name, request);
        return resolved instanceof InternalResourceView forward
                ? anyForwardExists || leadsSomewhere(forward)
                : resolved != null && templateExists.test(resolved);
    }

    /**
     * Makes a template go out under its own content type. Unless {@code Accept} settles the type, Thymeleaf takes it from
     * the path's extension, and would label the error page for {@code /missing.js} as a script.
     */
    public void keepContentType(ModelAndView view, HttpServletRequest request) throws Exception {
        View resolved = resolve(view, request);
        // Spring's own views ignore the path, and some of them hand the request on.
        String own = resolved == null || resolved instanceof AbstractView ? null : resolved.getContentType();
        if (StringUtils.hasText(own)) {
            MediaType type = MediaType.parseMediaType(own);
            request.setAttribute(View.SELECTED_CONTENT_TYPE, type);
            // The dispatcher negotiates once more, which would otherwise select a wildcard.
            request.setAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE, Set.of(type));
        }
    }

    /** The view that the dispatcher would render. */
    public @Nullable View resolve(ModelAndView view, HttpServletRequest request) throws Exception {
        String name = view.getViewName();
        return name == null ? view.getView() : resolve(name, request);
    }

    private @Nullable View resolve(String name, HttpServletRequest request) throws Exception {
        for (ViewResolver resolver : resolvers) {
            View resolved = resolver.resolveViewName(name, RequestContextUtils.getLocale(request));
            if (resolved != null) {
                return resolved;
            }
        }
        return null;
    }

    /** Boot's last resolver takes any name for a forward. Only a path or a file name can have been meant as one. */
    private static boolean leadsSomewhere(InternalResourceView forward) {
        String url = forward.getUrl();
        return url != null && (url.startsWith("/") || StringUtils.getFilenameExtension(url) != null);
    }
}
