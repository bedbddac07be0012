package io.luminova.acceptance.cache;

import io.luminova.routing.Middleware;
import io.luminova.routing.PageCache;
import io.luminova.routing.Route;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.springframework.context.annotation.Bean;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Cached routes whose pages depend on the visitor, each in another way. */
@RestController
@PageCache
class PersonalSite implements WebMvcConfigurer {
    private static final ThreadLocal<String> TENANT = new ThreadLocal<>();

    private static final ThreadLocal<String> REQUEST_ID = new ThreadLocal<>();

    private final ThreadLocal<String> member = new ThreadLocal<>();

    @Bean
    @Order(Ordered.HIGHEST_PRECEDENCE)
    Filter tenants() {
        return (request, response, chain) -> {
            HttpServletRequest http = (HttpServletRequest) request;
            TENANT.set(http.getRequestURI().startsWith("/tenant") ? http.getHeader("X-Tenant") : null);
            ((HttpServletResponse) response).addHeader("Link", "request " + http.getHeader("X-Request-Id"));
            REQUEST_ID.set(http.getHeader("X-Correlation-Id"));
            request.setAttribute("site", "Shop");
            chain.doFilter(request, response);
        };
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(new HandlerInterceptor() {
                    @Override
                    public void postHandle(
                            HttpServletRequest request,
                            HttpServletResponse response,
                            Object handler,
                            ModelAndView view) {
                        response.setHeader("Cache-Control", "private");
                    }
                })
                .addPathPatterns("/written/interceptor");
    }

    @Route(value = "/key/(:root)", middleware = Middleware.BEFORE)
    boolean key(@RequestHeader(name = "X-Api-Key", required = false) String key, HttpServletRequest request) {
        request.setAttribute("user", key);
        member.set(key);
        return key != null;
    }

    @Route("/key/attribute")
    String attribute(@RequestAttribute String user) {
        return "for " + user;
    }

    @Route("/key/later")
    Callable<String> later(@RequestAttribute String user) {
        return () -> "for " + user;
    }

    @Route("/key/thread")
    String thread() {
        return "for " + member.get();
    }

    @Route("/key/holder")
    String holder() {
        return "for " + RequestContextHolder.currentRequestAttributes().getAttribute("user", 0);
    }

    @Route(value = "/country", middleware = Middleware.BEFORE)
    void locate(@RequestHeader(name = "X-Real-IP", required = false) String address) {
        member.set(address);
    }

    @Route("/country")
    String country() {
        return "for " + member.get();
    }

    @Route("/logged")
    String logged() {
        return "for " + REQUEST_ID.get();
    }

    @Route("/tenant")
    String tenant() {
        return "for " + TENANT.get();
    }

    @Route("/header")
    String header(@RequestHeader(name = "X-Api-Key", required = false) String key) {
        return "for " + key;
    }

    @Route("/all-headers")
    String allHeaders(@RequestHeader HttpHeaders headers) {
        return "for " + headers.getFirst("X-Api-Key");
    }

    @Route("/request-id")
    String requestId(HttpServletRequest request) {
        return "for " + request.getHeader("X-Request-Id");
    }

    @Route("/public/(:int)")
    String open(int id, @RequestParam(defaultValue = "1") int page, HttpServletResponse response) {
        response.addHeader("Link", "next");
        return "public " + id + " " + page;
    }

    @Route("/site")
    String site(@RequestAttribute String site) {
        return site;
    }

    @Route("/written/(:string)")
    void written(HttpServletResponse response) throws IOException {
        response.getWriter().print("written");
    }

    @Route(value = "/written/after", middleware = Middleware.AFTER)
    void keepPrivate(HttpServletResponse response) {
        response.setHeader("Cache-Control", "private");
    }

    @Route(value = "/written/footer", middleware = Middleware.AFTER)
    void footer(HttpServletResponse response) throws IOException {
        response.getWriter().print(" and more");
    }

    @Route(value = "/written/guard", middleware = Middleware.BEFORE)
    void sometimesPrivate(HttpServletRequest request, HttpServletResponse response) {
        if (request.getHeader("X-Request-Id") != null) {
            response.setHeader("Cache-Control", "private");
        }
    }

    @Route("/frame")
    void frame(HttpServletRequest request, HttpServletResponse response) throws Exception {
        response.getOutputStream().print("frame ");
        request.getServletContext().getRequestDispatcher("/fragment").include(request, response);
    }

    @Route(value = "/fragment", middleware = Middleware.BEFORE)
    void fragmentGuard(HttpServletRequest request, HttpServletResponse response) {
        if (request.getCookies() == null || !request.getCookies()[0].getValue().equals("ann")) {
            response.setStatus(403);
        }
    }

    @Route("/fragment")
    String fragment() {
        return "secret";
    }
}
