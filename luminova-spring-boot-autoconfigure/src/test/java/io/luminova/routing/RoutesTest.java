package io.luminova.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.luminova.testing.ServedTwice;
import io.luminova.testing.TestApplication;
import io.luminova.testing.Wire;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.DayOfWeek;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.annotation.AliasFor;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.annotation.RequestScope;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.ServerResponse;

@SpringBootTest(
        classes = RoutesTest.App.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            ServedTwice.CONTEXT_PATH,
            ServedTwice.SERVLET_PATH,
            "luminova.contexts.web.on-error=errorPages::show",
            "luminova.routing.trailing-slash=redirect",
            "spring.web.resources.static-locations=classpath:/files/",
            "base=/set"
        })
class RoutesTest extends ServedTwice {
    @TestApplication
    @Import({Plain.class, Spring.class, Scoped.class, Relative.class})
    static class App implements WebMvcConfigurer {
        @Bean("errorPages")
        Errors errors() {
            return new Errors();
        }

        @Bean
        @Lazy
        Greeter greeter() {
            ProxyFactory proxy = new ProxyFactory((Greeter) name -> "hello " + name);
            return (Greeter) proxy.getProxy();
        }

        @Bean
        RouteConfigurer code() {
            return router -> {
                router.get(
                                "/lambda/(:int)/{name}",
                                request -> ServerResponse.ok()
                                        .body(request.pathVariables().toString()))
                        .name("lambda");
                router.get(
                        "/slow/((?:.*a){12}b)", request -> ServerResponse.ok().build());
            };
        }

        @Override
        public void addInterceptors(InterceptorRegistry registry) {
            registry.addInterceptor(new HandlerInterceptor() {
                        @Override
                        public boolean preHandle(
                                HttpServletRequest request, HttpServletResponse response, Object handler) {
                            response.setHeader("X-Intercepted", "yes");
                            return true;
                        }
                    })
                    .addPathPatterns("/posts/**");
        }

        @Override
        public void addCorsMappings(CorsRegistry registry) {
            registry.addMapping("/posts/**").allowedOrigins("http://a.example");
        }
    }

    static class Errors {
        String show(RouteError error) {
            return error.title();
        }
    }

    interface Greeter {
        @Route("/greet/(:string)")
        String greet(String name);
    }

    @Retention(RetentionPolicy.RUNTIME)
    @Route(methods = Verb.POST)
    @interface PostRoute {
        @AliasFor(annotation = Route.class)
        String value();
    }

    abstract static class Base {
        @PostRoute("/inherited/x")
        abstract String inherited();
    }

    static class Plain extends Base {
        @Override
        String inherited() {
            return "inherited";
        }

        @Route(value = "/command/x", group = "blog")
        String command() {
            return "command";
        }

        @Route(value = "/posts/(:int)", aliases = "/posts")
        String post(Optional<Integer> id, Routes routes, Segments segments) {
            return id.orElse(0) + " " + routes.getBase() + " " + segments.prefix();
        }

        @Route("/named/{a}/{b}/(:string)")
        String named(String b, @PathVariable("a") String first, DayOfWeek day, Locale locale) {
            return first + b + day + locale;
        }

        @Route("/(:username)")
        String user(String name) {
            return "user " + name;
        }

        @Route(value = "/mixed", methods = Verb.POST)
        @Route("/rank/(:int)")
        @Route("/tie/(:string)")
        @Route("${base}/x")
        String ours() {
            return "ours";
        }

        @Route(value = "/media/x", produces = "text/csv")
        String csv() {
            return "csv";
        }

        @Route(value = "/media/x", produces = "text/plain")
        String text() {
            return "text";
        }

        @CrossOrigin("http://b.example")
        @Route(value = "/media/x", methods = Verb.PUT, consumes = "text/csv")
        void put() {}

        @Route(
                value = "/entries/(:int)",
                aliases = {"/entries/key/{id}", "/entries/tag/{tag}"})
        String entry(Long id) {
            return "entry " + id;
        }

        @Route("/later/x")
        Callable<String> later() {
            return () -> "later";
        }

        @Route("/url/x")
        String url(Routes routes) {
            return routes.url("lambda", 7, "a b/c");
        }
    }

    @RestController
    static class Spring {
        @GetMapping({"/mixed", "/rank/{x}", "/rank/0", "/tie/{x}", "/about"})
        String theirs() {
            return "theirs";
        }
    }

    @RequestScope
    static class Scoped {
        private int calls;

        @Route("/scoped/x")
        public String count() {
            return "call " + ++calls;
        }
    }

    @Prefix(value = "/v/(:version)/(:root)", relative = true)
    static class Relative {
        @Route("/info")
        String info(String version) {
            return version;
        }
    }

    @Test
    void capturesAndBeansFillParameters() throws Exception {
        expect("GET /posts/7", "200 7 /shop/app posts");
        expect("GET /posts", "200 0 /shop/app posts");
        expect("GET /named/x/y/MONDAY", "200 xyMONDAYfr", "Accept-Language: fr");
        expect("GET /lambda/7/a%20b", "200 {1=7, name=a b}");
        expect("GET /v/1.2/info", "200 1.2");
        expect("GET /set/x", "200 ours");
        expect("GET /entries/7", "200 entry 7");
        expect("GET /entries/key/8", "200 entry 8");
        expect("GET /entries/tag/9", "200 entry null");
        expect("GET /posts/99999999999", "400 Bad Request");
    }

    @Test
    void proxiedLazyScopedAndAsyncHandlersWork() throws Exception {
        expect("GET /greet/you", "200 hello you");
        expect("GET /scoped/x", "200 call 1");
        expect("GET /later/x", "200 later");
    }

    @Test
    void aKnownPathAnswersOtherMethodsTogetherWithSpring() throws Exception {
        expect("GET /mixed", "200 theirs");
        expect("POST /mixed", "200 ours");
        assertThat(expect("PUT /mixed", "405 Method Not Allowed").header("Allow"))
                .isEqualTo("GET, HEAD, POST, OPTIONS");
        assertThat(expect("OPTIONS /mixed", "200").header("Allow")).isEqualTo("GET, HEAD, POST, OPTIONS");
        assertThat(real("HEAD /posts/7").summary()).isEqualTo("200");
    }

    @Test
    void theRankingDecidesAgainstSpringAndFilesBeatOpenRoutes() throws Exception {
        expect("GET /rank/1", "200 ours");
        expect("GET /rank/0", "200 theirs");
        expect("GET /rank/x", "200 theirs");
        expect("GET /tie/x", "200 theirs");
        expect("GET /about", "200 theirs");
        expect("GET /robots.txt", "200 robots");
        expect("GET /peter", "200 user peter");
    }

    @Test
    void mediaTypesChooseBetweenRoutes() throws Exception {
        expect("GET /media/x", "200 text", "Accept: text/csv;q=0.5, text/plain");
        expect("GET /media/x", "200 csv", "Accept: text/csv");
        expect("GET /media/x", "406 Not Acceptable", "Accept: image/png");
        expect("PUT /media/x", "415 Unsupported Media Type", "Content-Type: text/plain");
        expect("PUT /media/x", "200", "Content-Type: text/csv");
    }

    @Test
    void interceptorsAndCorsApply() {
        Wire.Reply reply = real("GET /posts/7", "Origin: http://a.example");
        assertThat(reply.header("X-Intercepted")).isEqualTo("yes");
        assertThat(reply.header("Access-Control-Allow-Origin")).isEqualTo("http://a.example");
        assertThat(real("GET /posts/7", "Origin: http://b.example").status()).isEqualTo(403);
        assertThat(real("OPTIONS /media/x", "Origin: http://b.example", "Access-Control-Request-Method: PUT")
                        .header("Access-Control-Allow-Methods"))
                .isEqualTo("PUT");
    }

    @Test
    void aFinalSlashRedirectsWithTheQuery() {
        Wire.Reply reply = real("GET /posts/7/?a=1");
        assertThat(reply.status() + " " + reply.header("Location")).isEqualTo("308 /shop/app/posts/7?a=1");
    }

    @Test
    void urlBuildsWhatMatchesAndRefusesTheRest() throws Exception {
        expect("GET /url/x", "200 /shop/app/lambda/7/a%20b%2Fc");
        assertThatThrownBy(() -> routes.url("lambda", "x", "y")).hasMessageContaining("does not match");
        assertThatThrownBy(() -> routes.url("lambda", 1, "..")).hasMessageContaining("does not match");
    }

    @Autowired
    Routes routes;

    @Test
    void inheritedAndComposedAnnotationsAreFound() throws Exception {
        expect("POST /inherited/x", "200 inherited");
    }

    @Test
    void aCommandIsNotReachableOverHttp() throws Exception {
        expect("GET /command/x", "404 Not Found");
    }

    @Test
    void aRunawayExpressionGives400() throws Exception {
        expect("GET /slow/" + "a".repeat(7900), "400 Bad Request");
    }
}
