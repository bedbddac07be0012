package io.luminova.bench;

import io.luminova.routing.Guarded;
import io.luminova.routing.Route;
import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.Verb;
import io.luminova.validation.Input;
import io.luminova.validation.RuleSet;
import io.luminova.validation.Validate;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.Valid;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.Ordered;
import org.springframework.http.MediaType;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.ServerResponse;
import tools.jackson.databind.json.JsonMapper;

/** One small JSON API, written three times. */
enum SmallApplications {
    /** {@code @GetMapping} and {@code @Valid}, with this library switched off. */
    SPRING(SpringApi.class),
    LUMINOVA(LuminovaApi.class),
    /** The limit: a handler inside the dispatcher that only reads and writes JSON. */
    BARE(BareApi.class);

    private final Class<?> api;

    SmallApplications(Class<?> api) {
        this.api = api;
    }

    /** Starts Tomcat on a free loopback port. */
    ConfigurableApplicationContext start() {
        return new SpringApplicationBuilder(RoutingStyle.Application.class, api)
                .properties(RoutingStyle.serverProperties(this == LUMINOVA))
                .properties("spring.mvc.servlet.load-on-startup=1")
                .run();
    }

    public record Post(long id, String title) {
        static Post find(long id) {
            return new Post(id, "Hello");
        }
    }

    public record Signup(String email, String username, Integer age, String password, String title) {}

    @RestController
    static class SpringApi {
        @GetMapping("/posts/{id}")
        Post post(@PathVariable long id) {
            return Post.find(id);
        }

        @GetMapping("/users/{name}")
        String user(@PathVariable String name) {
            return name;
        }

        @GetMapping("/posts/{id}/comments/{comment}")
        Post comment(@PathVariable long id, @PathVariable long comment) {
            return Post.find(id + comment);
        }

        @PostMapping("/signups")
        Post signUp(@Valid @RequestBody ValidationBenchmark.Standard signup) {
            return new Post(signup.age(), signup.title());
        }
    }

    static class LuminovaApi {
        @Route("/posts/(:int)")
        Post post(long id) {
            return Post.find(id);
        }

        @Route("/limit/(:int)")
        @Guarded("throttle:999999999,1")
        Post throttled(long id) {
            return Post.find(id);
        }

        @Route("/users/{name}")
        String user(String name) {
            return name;
        }

        @Route("/posts/(:int)/comments/(:int)")
        Post comment(long id, long comment) {
            return Post.find(id + comment);
        }

        @Route(value = "/signups", methods = Verb.POST)
        Post signUp(@Validate("signup") Signup signup) {
            return new Post(signup.age(), signup.title());
        }

        @Route(value = "/guests", methods = Verb.POST)
        Post register(@Validate("signup") Input input) {
            return signUp(input.as(Signup.class));
        }

        @Route(value = "/members", methods = Verb.POST)
        Post join(@Validate ValidationBenchmark.Ruled signup) {
            return new Post(signup.age(), signup.title());
        }

        @Bean
        static RuleSet signup() {
            return ValidationBenchmark.signupRules();
        }

        @Bean
        static RouteConfigurer lambdas() {
            return router -> router.get(
                    "/notes/{id}",
                    request -> ServerResponse.ok().body(Post.find(Long.parseLong(request.pathVariable("id")))));
        }
    }

    static class BareApi implements HandlerMapping, Ordered {
        private final HttpRequestHandler handler;

        BareApi(JsonMapper mapper) {
            handler = (request, response) -> {
                Post post;
                if (request.getMethod().equals("GET")) {
                    String path = request.getRequestURI();
                    post = Post.find(Long.parseLong(path.substring(path.lastIndexOf('/') + 1)));
                } else {
                    Signup signup = mapper.readValue(request.getInputStream(), Signup.class);
                    post = new Post(signup.age(), signup.title());
                }
                response.setContentType(MediaType.APPLICATION_JSON_VALUE);
                response.getOutputStream().write(mapper.writeValueAsBytes(post));
            };
        }

        @Override
        public HandlerExecutionChain getHandler(HttpServletRequest request) {
            return new HandlerExecutionChain(handler);
        }

        @Override
        public int getOrder() {
            return HIGHEST_PRECEDENCE;
        }
    }
}
