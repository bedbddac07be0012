package io.luminova.validation.web;

import io.luminova.routing.GetRoute;
import io.luminova.routing.Middleware;
import io.luminova.routing.PageCache;
import io.luminova.routing.PostRoute;
import io.luminova.routing.Route;
import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.Verb;
import io.luminova.testing.TestApplication;
import io.luminova.validation.Input;
import io.luminova.validation.RuleSet;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.validation.Valid;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.filter.CorsFilter;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

/** Routes with and without live validation. Each handler counts that it has run. */
@TestApplication
@Import(LiveApplication.Signups.class)
class LiveApplication {
    record Item(
            @Rules("required|alpha_num") String sku,
            @Rules("integer|min:1") Integer count) {}

    record Signup(
            @Rules("required|email") String email,
            @Rules("required") String firstName,
            @Rules("nullable|file|max:1") MultipartFile photo,
            List<@Valid Item> items) {}

    record Search(@Rules("required|string|min:3") String text) {}

    @Bean
    AtomicInteger runs() {
        return new AtomicInteger();
    }

    @Bean
    RuleSet note() {
        return RuleSet.of(Map.of("text", "required"));
    }

    @Bean
    RouteConfigurer lambdas(AtomicInteger runs) {
        return router -> router.post("/lambda", request -> ServerResponse.ok().body(runs.incrementAndGet()));
    }

    @Bean
    RouterFunction<ServerResponse> functions(AtomicInteger runs) {
        return RouterFunctions.route()
                .POST("/function", request -> ServerResponse.ok().body(runs.incrementAndGet()))
                .build();
    }

    /** Stands where Spring Security's filters do. */
    @Bean
    FilterRegistrationBean<Filter> gate() {
        CorsConfiguration cors = new CorsConfiguration().applyPermitDefaultValues();
        cors.addExposedHeader("X-Own");
        Filter crossOrigin = new CorsFilter(request -> cors);
        FilterRegistrationBean<Filter> gate = new FilterRegistrationBean<>((sent, answer, chain) ->
                crossOrigin.doFilter(sent, answer, (request, response) -> {
                    switch (String.valueOf(((HttpServletRequest) request).getHeader("X-Gate"))) {
                        case "closed" -> ((HttpServletResponse) response).sendError(401);
                        case "broken" -> throw new IllegalStateException("The gate is broken");
                        default -> chain.doFilter(request, response);
                    }
                }));
        gate.setOrder(-100);
        return gate;
    }

    @RestController
    static class Signups {
        private final AtomicInteger runs;

        Signups(AtomicInteger runs) {
            this.runs = runs;
        }

        @Route(value = "/signup", methods = Verb.POST, middleware = Middleware.BEFORE)
        boolean guard(@RequestHeader(name = "X-Guard", defaultValue = "true") boolean open) {
            return open;
        }

        @PostRoute("/signup")
        int signup(@Validate(live = true) Signup signup) {
            return runs.incrementAndGet();
        }

        @PostMapping("/plain")
        int plain(@Validate(value = "note", live = true) Input note, BindingResult errors) {
            return runs.incrementAndGet();
        }

        @PostRoute("/two")
        int two(@Validate(live = true) Search search, @Validate Item item) {
            return runs.incrementAndGet();
        }

        @GetRoute("/signup")
        @PageCache
        String page() {
            return "Page " + runs.incrementAndGet();
        }

        @GetRoute("/search")
        @PageCache
        String search(@Validate(live = true) Search search) {
            return "Found " + runs.incrementAndGet();
        }

        @PostRoute("/other")
        int other(@Validate Search search) {
            return runs.incrementAndGet();
        }

        @PostMapping("/spring")
        int spring() {
            return runs.incrementAndGet();
        }
    }
}
