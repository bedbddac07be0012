package io.luminova.acceptance.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.luminova.routing.GetRoute;
import io.luminova.routing.PostRoute;
import io.luminova.routing.Prefix;
import io.luminova.routing.Route;
import io.luminova.routing.RouteError;
import io.luminova.routing.Verb;
import io.luminova.routing.ViewFolder;
import io.luminova.testing.RunningServer;
import io.luminova.testing.Sources;
import io.luminova.testing.TextView;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Method;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.scope.ScopedProxyFactoryBean;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.webmvc.autoconfigure.WebMvcRegistrations;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Scope;
import org.springframework.context.annotation.ScopedProxyMode;
import org.springframework.stereotype.Component;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.request.async.DeferredResult;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.mvc.condition.HeadersRequestCondition;
import org.springframework.web.servlet.mvc.condition.RequestCondition;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;
import org.springframework.web.servlet.view.FragmentsRendering;

/** What controllers bring along when they are ported from Spring's annotations. */
@ExtendWith(OutputCaptureExtension.class)
class PortedControllersTest {
    private static RunningServer server;

    @Retention(RetentionPolicy.RUNTIME)
    @interface Partial {}

    /** As the library for htmx does it. */
    static class PartialMapping extends RequestMappingHandlerMapping {
        @Override
        protected RequestCondition<?> getCustomMethodCondition(Method method) {
            return method.isAnnotationPresent(Partial.class) ? new HeadersRequestCondition("HX-Request") : null;
        }
    }

    @CrossOrigin
    @Controller
    static class App implements WebMvcRegistrations {
        @Override
        public RequestMappingHandlerMapping getRequestMappingHandlerMapping() {
            return new PartialMapping();
        }

        @Route(value = "/any/route", methods = Verb.ANY)
        @RequestMapping("/any/spring")
        @ResponseBody
        String any() {
            return "any";
        }

        @Route("/r/{*rest}")
        @PostRoute("/p/{*rest}")
        @ResponseBody
        String rest(String rest) {
            return rest;
        }

        @Route("/mixed/(:int)")
        @PostRoute("/mixed")
        @ResponseBody
        String mixed(Integer page) {
            return "page " + page;
        }

        @GetRoute("/list")
        @ResponseBody
        String full() {
            return "full";
        }

        @GetRoute("/list")
        @Partial
        @ResponseBody
        String partial() {
            return "partial";
        }

        @GetRoute("/fragments")
        @ViewFolder("shop")
        FragmentsRendering fragments() {
            return FragmentsRendering.fragment("cart").fragment("total").build();
        }

        @Bean("shop/cart")
        static View cart() {
            return new TextView("cart ");
        }

        @Bean("shop/total")
        static View total() {
            return new TextView("total");
        }

        @GetRoute("/poll/long")
        DeferredResult<String> poll() {
            return new DeferredResult<>(200L);
        }

        @GetRoute("/poll/events")
        SseEmitter events() {
            return new SseEmitter(200L);
        }

        @Route(value = "/poll/(:root)", error = true)
        @ResponseBody
        String timedOut(RouteError error) {
            return "again";
        }
    }

    /** The proxy of Spring Cloud's {@code @RefreshScope} has its own factory as advice. */
    static class LockedProxyFactory extends ScopedProxyFactoryBean implements MethodInterceptor {
        @Override
        public void setBeanFactory(BeanFactory beans) {
            super.setBeanFactory(beans);
            ((Advised) getObject()).addAdvice(0, this);
        }

        @Override
        public Object invoke(MethodInvocation call) throws Throwable {
            return call.proceed();
        }
    }

    @Scope(scopeName = "request", proxyMode = ScopedProxyMode.TARGET_CLASS)
    @Component("refreshed")
    static class Refreshed {
        private final String text = String.valueOf("fresh");

        @GetRoute("/refreshed")
        @SuppressWarnings("UnusedMethod") // It is called as a route.
        private String text() {
            return text;
        }
    }

    interface Hidden extends AutoCloseable {
        AtomicInteger OPEN = new AtomicInteger();
    }

    static class Revealed implements Hidden {
        @GetRoute("/revealed")
        String text() {
            return "revealed";
        }

        @Override
        public void close() {
            OPEN.decrementAndGet();
        }
    }

    static class Scopes {
        @Bean
        static BeanFactoryPostProcessor lockProxy() {
            return beans ->
                    ((RootBeanDefinition) beans.getBeanDefinition("refreshed")).setBeanClass(LockedProxyFactory.class);
        }

        @Bean
        @Scope("request")
        static Hidden hidden() {
            Hidden.OPEN.incrementAndGet();
            return new Revealed();
        }
    }

    @BeforeAll
    static void start() {
        server = RunningServer.start(App.class, Refreshed.class, Scopes.class);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @ParameterizedTest
    @CsvSource({"GET,200", "POST,200", "DELETE,403", "PUT,403"})
    void crossOriginOnAnyMethodAllowsWhatSpringDoes(String method, int status) {
        for (String path : List.of(" /any/route", " /any/spring")) {
            assertThat(server.send(method + path, "Origin: http://other.example")
                            .status())
                    .isEqualTo(status);
            assertThat(server.send(
                                    "OPTIONS" + path,
                                    "Origin: http://other.example",
                                    "Access-Control-Request-Method: " + method)
                            .status())
                    .isEqualTo(status);
        }
    }

    @ParameterizedTest
    @CsvSource({"GET /r/a/b,a/b", "POST /p/a/b,/a/b", "GET /mixed/2,page 2", "POST /mixed?page=3,page 3"})
    void eachAnnotationIsReadByItself(String line, String body) {
        assertThat(server.send(line).body()).isEqualTo(body);
    }

    @Test
    void aCustomConditionTellsTwoRoutesApart() {
        assertThat(server.send("GET /list").body()).isEqualTo("full");
        assertThat(server.send("GET /list", "HX-Request: true").body()).isEqualTo("partial");
    }

    static class Twins {
        @GetRoute("/list")
        void full() {}

        @GetRoute("/list")
        @Partial
        void partial() {}
    }

    @Test
    void anAnnotationThatMakesNoConditionDoesNot() {
        new WebApplicationContextRunner()
                .withUserConfiguration(RunningServer.Starter.class)
                .withBean(Twins.class, Twins::new)
                .run(context ->
                        assertThat(context).getFailure().hasMessageContaining("has the same method and pattern"));
    }

    @Test
    void fragmentsAreInTheViewFolder() {
        assertThat(server.send("GET /fragments").summary()).isEqualTo("200 cart total");
    }

    @ParameterizedTest
    @ValueSource(strings = {"long", "events"})
    void aTimeoutIsNoErrorInTheLog(String kind, CapturedOutput log) {
        assertThat(server.send("GET /poll/" + kind).summary()).isEqualTo("503 again");
        assertThat(log.getAll()).doesNotContain("ERROR", "\tat ");
    }

    @Test
    void aPrivateRouteWorksBehindARefreshProxy() {
        assertThat(server.send("GET /refreshed").summary()).isEqualTo("200 fresh");
    }

    @Test
    void theSampleOfAScopedBeanIsDestroyed() {
        assertThat(Hidden.OPEN).hasValue(0);
        assertThat(server.send("GET /revealed").summary()).isEqualTo("200 revealed");
    }

    @RestController
    static class Misnamed {
        @GetRoute("/orders/{id}")
        void order(Long orderId) {}
    }

    @RestController
    static class WithModel {
        @ModelAttribute
        void load(@PathVariable long id) {}

        @GetRoute("/owners/(:int)")
        void owner() {}

        @GetRoute("/owners/{id}/pets")
        void pets(Integer page) {}
    }

    @Prefix("/files")
    static class Limited {
        @GetRoute("/{*path}")
        void file(String path) {}
    }

    @Test
    void aCaptureThatGoesAstrayGetsAWarning(CapturedOutput log) {
        RunningServer.start(Misnamed.class, WithModel.class, Limited.class).close();

        assertThat(log.getAll())
                .contains(
                        "Nothing takes the capture {id}, and the parameter \"orderId\"",
                        "The @ModelAttribute method load asks for {id}",
                        "Limited#file, \"GET /{*path}\"",
                        "is not prepended")
                .doesNotContain("WithModel#pets");
    }

    @Test
    void aClassWithoutParameterNamesIsToldTheCompilerFlag(@TempDir Path folder) throws Exception {
        try (URLClassLoader classes = new Sources(folder).write("Nameless", """
 public class Nameless {
     @io.luminova.routing.GetRoute("/a/{id}")
     public void a(@org.springframework.web.bind.annotation.PathVariable long id) {}
 }""").compile()) {
            Class<?> nameless = classes.loadClass("Nameless");
            assertThatThrownBy(() -> RunningServer.start(nameless)).hasMessageContaining("Compile with -parameters");
        }
    }
}
