package io.luminova.web.cache;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.CachedPages;
import io.luminova.routing.Middleware;
import io.luminova.routing.PageCache;
import io.luminova.routing.Route;
import io.luminova.testing.RunningServer;
import io.luminova.testing.Wire.Reply;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.thymeleaf.autoconfigure.ThymeleafAutoConfiguration;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.filter.ForwardedHeaderFilter;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.LocaleResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.i18n.AcceptHeaderLocaleResolver;
import org.springframework.web.servlet.i18n.CookieLocaleResolver;
import org.springframework.web.servlet.view.FragmentsRendering;

/** What goes into a page's key, and what is stored with it. */
class PageExchangeTest {
    private static final String HIT = "luminova; hit";

    @RegisterExtension
    static final CachingServer server = new CachingServer(Site.class);

    @Controller
    @PageCache
    @ImportAutoConfiguration(ThymeleafAutoConfiguration.class)
    static class Site implements WebMvcConfigurer {
        private static final ThreadLocal<String> TENANT = new ThreadLocal<>();

        private final AtomicInteger passes = new AtomicInteger();

        /** Spring 7.0 has no other constructor. */
        @Bean
        @SuppressWarnings("removal")
        ForwardedHeaderFilter forwarded() {
            return new ForwardedHeaderFilter();
        }

        /** Takes a tenant off the path or out of the query. */
        @Bean
        Filter tenants() {
            return (request, response, chain) -> {
                HttpServletRequest http = (HttpServletRequest) request;
                String uri = http.getRequestURI();
                boolean inPath = uri.startsWith("/t-");
                String rest = inPath ? uri.substring(uri.indexOf('/', 1)) : uri;
                TENANT.set(inPath ? uri.substring(3, uri.indexOf('/', 1)) : http.getParameter("tenant"));
                chain.doFilter(
                        TENANT.get() == null
                                ? request
                                : new HttpServletRequestWrapper(http) {
                                    @Override
                                    public String getRequestURI() {
                                        return rest;
                                    }

                                    @Override
                                    public StringBuffer getRequestURL() {
                                        return new StringBuffer("http://localhost" + rest);
                                    }

                                    @Override
                                    public String getServletPath() {
                                        return rest;
                                    }

                                    @Override
                                    public String getQueryString() {
                                        return null;
                                    }
                                },
                        response);
            };
        }

        /** Its headers come on some requests only, so that a replay shows. */
        @Bean
        FilterRegistrationBean<Filter> limits() {
            FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>((request, response, chain) -> {
                HttpServletResponse http = (HttpServletResponse) response;
                count("X-Filter", (HttpServletRequest) request, http);
                count("X-On-" + request.getDispatcherType(), (HttpServletRequest) request, http);
                chain.doFilter(request, response);
                if (request.isAsyncStarted()) {
                    count("X-Way-Out", (HttpServletRequest) request, http);
                }
            });
            registration.setDispatcherTypes(DispatcherType.REQUEST, DispatcherType.ASYNC);
            registration.addUrlPatterns("/limited/*");
            return registration;
        }

        private void count(String header, HttpServletRequest request, HttpServletResponse response) {
            if (passes.get() > 0) {
                response.setIntHeader(header, passes.incrementAndGet());
                response.addHeader("Link", request.getDispatcherType() + " " + passes.get());
            }
        }

        @Override
        public void addInterceptors(InterceptorRegistry registry) {
            registry.addInterceptor(new HandlerInterceptor() {
                @Override
                public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
                    count("X-Interceptor", request, response);
                    if (request.getParameter("before") != null) {
                        response.setLocale(Locale.ITALY);
                    }
                    return true;
                }

                @Override
                public void postHandle(
                        HttpServletRequest request, HttpServletResponse response, Object handler, ModelAndView view) {
                    if (request.getParameter("after") != null) {
                        response.setLocale(Locale.getDefault());
                    }
                }
            });
        }

        @Route(value = "/limited/(:root)", middleware = Middleware.BEFORE)
        void throttle(HttpServletRequest request, HttpServletResponse response) {
            count("X-RateLimit-Remaining", request, response);
        }

        @Route("/limited/now")
        @ResponseBody
        String now(HttpServletResponse response) {
            response.addHeader("Link", "own");
            response.setHeader("X-Own", "yes");
            return "page";
        }

        @Route("/limited/later")
        @ResponseBody
        Callable<String> later(HttpServletResponse response) {
            response.addHeader("Link", "own");
            response.setHeader("X-Own", "yes");
            return () -> "page";
        }

        @Route("/work")
        @ResponseBody
        Callable<String> work(HttpServletResponse response) {
            return () -> {
                response.setHeader("X-Own", "yes");
                return "page";
            };
        }

        @Route("/home")
        @ResponseBody
        String home() {
            return "for " + TENANT.get();
        }

        @Route("/locale")
        @ResponseBody
        String locale(Locale locale, TimeZone zone) {
            return locale + " " + LocaleContextHolder.getLocale() + " " + zone.getID();
        }

        @Route("/first")
        @ResponseBody
        String first(HttpServletRequest request) {
            return request.getLocale().toString();
        }

        @Route("/all")
        @ResponseBody
        String all(HttpServletRequest request) {
            return Collections.list(request.getLocales()).toString();
        }

        @Route("/french")
        @ResponseBody
        String french(HttpServletResponse response) {
            response.setLocale(Locale.FRANCE);
            return "bonjour";
        }

        @Route("/entity")
        ResponseEntity<String> entity() {
            return ResponseEntity.ok().header("Content-Language", "nl").body("hallo");
        }

        @Route("/view")
        String view(Model model) {
            model.addAttribute("text", "view");
            return "views/page";
        }

        @Route("/fragments")
        FragmentsRendering fragments() {
            return FragmentsRendering.fragment("views/page", Map.of("text", "one"))
                    .fragment("views/page", Map.of("text", "two"))
                    .header("HX-Trigger", "loaded")
                    .build();
        }

        @Route("/fragment-list")
        List<ModelAndView> fragmentList() {
            return List.of(
                    new ModelAndView("views/page", "text", "one"), new ModelAndView("views/page", "text", "two"));
        }
    }

    static class TwoLanguages {
        @Bean
        LocaleResolver localeResolver() {
            AcceptHeaderLocaleResolver resolver = new AcceptHeaderLocaleResolver();
            resolver.setSupportedLocales(List.of(Locale.ENGLISH, Locale.GERMAN));
            resolver.setDefaultLocale(Locale.ENGLISH);
            return resolver;
        }
    }

    static class LanguageInACookie {
        @Bean
        LocaleResolver localeResolver() {
            return new CookieLocaleResolver("lang");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/t-%s/home", "/home?tenant=%s"})
    void aTenantThatAFilterTakesOutOfTheAddressHasItsOwnPage(String address) {
        for (String status : List.of("stored", "hit")) {
            for (String tenant : List.of("acme", "globex")) {
                Reply reply = server.send("GET " + address.formatted(tenant));
                assertThat(reply.body()).isEqualTo("for " + tenant);
                assertThat(reply.header("Cache-Status")).endsWith(status);
            }
        }
        server.bean(CachedPages.class).evict("/home");
        assertThat(server.send("GET " + address.formatted("acme")).header("Cache-Status"))
                .endsWith("stored");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/locale", "/first", "/view"})
    void twoVisitorsOfOneLocaleShareAPage(String path) {
        server.send("GET " + path, "Accept-Language: de-DE,de;q=0.9", "Cookie: _ga=1", "X-Forwarded-Proto: https");
        assertThat(server.send(
                                "GET " + path,
                                "Accept-Language: de-DE,en;q=0.5",
                                "Cookie: _ga=2",
                                "X-Forwarded-Proto: https")
                        .header("Cache-Status"))
                .isEqualTo(HIT);
        assertThat(server.send("GET " + path, "Accept-Language: fr", "X-Forwarded-Proto: https")
                        .header("Cache-Status"))
                .endsWith("stored");
    }

    @Test
    void theResolverSaysWhatOneLocaleIsUnlessThePageAsksTheRequest() {
        try (RunningServer site = RunningServer.start(
                RunningServer.application(Site.class, TwoLanguages.class), "luminova.page-cache.enabled=true")) {
            assertThat(site.send("GET /locale", "Accept-Language: de-DE").body())
                    .startsWith("de de ");
            assertThat(site.send("GET /locale", "Accept-Language: fr,de-AT;q=0.5")
                            .header("Cache-Status"))
                    .isEqualTo(HIT);
            site.send("GET /first", "Accept-Language: de-DE");
            assertThat(site.send("GET /first", "Accept-Language: de-AT").body()).isEqualTo("de_AT");
            site.send("GET /all", "Accept-Language: de,en;q=0.5");
            assertThat(site.send("GET /all", "Accept-Language: de,fr;q=0.5").body())
                    .isEqualTo("[de, fr]");
        }
    }

    @Test
    void aTimeZoneInTheResolversCookieMakesAnotherPage() {
        try (RunningServer site = RunningServer.start(
                RunningServer.application(Site.class, LanguageInACookie.class),
                "luminova.page-cache.enabled=true",
                "luminova.page-cache.ignored-cookies=lang")) {
            assertThat(site.send("GET /locale", "Cookie: lang=de/Asia/Tokyo").body())
                    .isEqualTo("de de Asia/Tokyo");
            assertThat(site.send("GET /locale", "Cookie: lang=de/Europe/Rome").body())
                    .isEqualTo("de de Europe/Rome");
            assertThat(site.send("GET /locale", "Cookie: _ga=1; lang=de/Asia/Tokyo")
                            .header("Cache-Status"))
                    .isEqualTo(HIT);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "/french,fr-FR",
        "/french?before,fr-FR",
        "/home?before,it-IT",
        "/entity,nl",
        "/view,de",
        "/view?before,de",
        "/fragments,de",
        "/home?after,"
    })
    void aHitKeepsItsLanguage(String path, String language) {
        for (String status : List.of("stored", "hit")) {
            Reply reply = server.send("GET " + path, "Accept-Language: de");
            assertThat(reply.header("Cache-Status")).endsWith(status);
            assertThat(reply.headers().get("Content-Language"))
                    .containsExactly(
                            language != null ? language : Locale.getDefault().toLanguageTag());
        }
    }

    @ParameterizedTest
    @CsvSource({"/fragments,loaded", "/fragment-list,"})
    void fragmentsAreRenderedAndStored(String path, String trigger) {
        for (String status : List.of("stored", "hit")) {
            Reply reply = server.send("GET " + path);
            assertThat(reply.summary()).isEqualToIgnoringNewLines("200 <p>one</p><p>two</p>");
            assertThat(reply.header("HX-Trigger")).isEqualTo(trigger);
            assertThat(reply.header("Cache-Status")).endsWith(status);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/limited/now", "/limited/later"})
    void headersFromAheadOfTheCacheAreNeverReplayed(String path) {
        AtomicInteger passes = server.bean(Site.class).passes;
        List<String> foreign = List.of("X-Filter", "X-Interceptor", "X-RateLimit-Remaining");
        passes.set(1);
        assertThat(server.send("GET " + path).headers().headerNames()).containsAll(foreign);

        passes.set(100);
        Reply counted = server.send("GET " + path);
        assertThat(counted.header("Cache-Status")).isEqualTo(HIT);
        assertThat(foreign)
                .allSatisfy(name -> assertThat(counted.headers().get(name))
                        .singleElement()
                        .asString()
                        .matches("10\\d"));

        passes.set(0);
        Reply bare = server.send("GET " + path);
        assertThat(bare.header("Cache-Status")).isEqualTo(HIT);
        assertThat(bare.headers().headerNames())
                .filteredOn(name -> name.startsWith("X-"))
                .containsExactly("X-Own");
        assertThat(bare.headers().get("Link")).containsExactly("own");
    }

    @Test
    void aHeaderThatAsyncWorkSetsIsThePagesOwn() {
        server.send("GET /work");
        Reply hit = server.send("GET /work");
        assertThat(hit.header("Cache-Status")).isEqualTo(HIT);
        assertThat(hit.header("X-Own")).isEqualTo("yes");
    }
}
