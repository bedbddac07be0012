package io.luminova.acceptance.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.RouteInfo;
import io.luminova.routing.Router;
import io.luminova.routing.Routes;
import io.luminova.testing.RunningServer;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.DependsOn;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.PriorityOrdered;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.annotation.RequestScope;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.servlet.handler.SimpleUrlHandlerMapping;

/** Guards on beans that {@link GuardMatrixTest} does not reach, and those that stop the start. */
@ExtendWith(OutputCaptureExtension.class)
class GuardDiscoveryTest {
    interface Policy {}

    static class Closed implements Policy {
        @Route(value = "/admin/(:root)", middleware = Middleware.BEFORE)
        boolean guard() {
            return false;
        }
    }

    @RestController
    static class Admin {
        @GetMapping({"/admin/users", "/books/all"})
        String users() {
            return "secret";
        }
    }

    private static void assertGuarded(SpringApplicationBuilder application, String... paths) {
        try (RunningServer server = RunningServer.start(application.sources(Admin.class))) {
            assertThat(Stream.concat(Stream.of("/admin/users"), Stream.of(paths)))
                    .allSatisfy(path ->
                            assertThat(server.send("GET " + path).status()).isEqualTo(403));
        }
    }

    static class Unrelated {
        interface Mailer {}

        @Bean
        @Lazy
        Mailer mailer() {
            throw new IllegalStateException("There is no mail server");
        }

        @Bean
        @Lazy
        Runnable job() {
            return () -> {};
        }
    }

    @Test
    void aLazyBeanThatCannotHideAnythingStaysLazy(CapturedOutput output) {
        try (RunningServer server = RunningServer.start(Unrelated.class, Closed.class)) {
            assertThat(server.context().getBeanFactory().getSingletonNames()).doesNotContain("mailer", "job");
            assertThat(output).doesNotContain("mail server");
        }
    }

    @Test
    void aLazySupplierIsLookedInto() {
        ApplicationContextInitializer<GenericApplicationContext> supplier =
                context -> context.registerBean(Policy.class, Closed::new, definition -> definition.setLazyInit(true));
        assertGuarded(RunningServer.application().initializers(supplier));
    }

    static class AskedEarly {
        @Bean
        List<RouteInfo> listed(Routes routes) {
            return routes.list();
        }

        @Bean
        @DependsOn("listed")
        Policy policy() {
            return new Closed();
        }
    }

    @Test
    void aBeanThatAsksForTheRoutesEarlyHidesNoGuard() {
        assertGuarded(RunningServer.application(AskedEarly.class));
    }

    static class GuardingFactory implements FactoryBean<String> {
        @Route(value = "/admin/(:root)", middleware = Middleware.BEFORE)
        boolean guard() {
            return false;
        }

        @Override
        public String getObject() {
            return "product";
        }

        @Override
        public Class<?> getObjectType() {
            return String.class;
        }
    }

    @Test
    void aFactoryBeanMayHaveAGuardItself() {
        assertGuarded(RunningServer.application(GuardingFactory.class));
    }

    static class ParentRoutes {
        @Bean
        RouteConfigurer routes() {
            return router -> router.middleware("ANY", "/admin/(:root)", request -> false);
        }
    }

    static class ChildRoutes {
        @Bean
        RouteConfigurer routes() {
            return router -> router.middleware("ANY", "/books/(:root)", request -> false);
        }
    }

    private static SpringApplicationBuilder childOf(Class<?> parent, Class<?> child) {
        return RunningServer.application(parent)
                .child(child, RunningServer.Starter.class)
                .web(WebApplicationType.SERVLET);
    }

    @Test
    void configurersOfOneNameInParentAndChildBothApply() {
        assertGuarded(childOf(ParentRoutes.class, ChildRoutes.class), "/books/all");
    }

    static class ParentPolicy {
        @Bean
        Closed routes() {
            return new Closed();
        }
    }

    @Test
    void aGuardWhoseBeanTheChildHidesStopsTheStart() {
        assertThatThrownBy(() -> RunningServer.start(childOf(ParentPolicy.class, ChildRoutes.class)))
                .hasMessageContaining("Its guards would not run: its bean \"routes\" is hidden");
    }

    static class NeedsARequest {
        @Bean
        @RequestScope
        Policy policy() {
            RequestContextHolder.currentRequestAttributes();
            return new Closed();
        }
    }

    @Test
    void aBeanThatMayHideAGuardAndCannotBeMadeStopsTheStart() {
        RequestContextHolder.resetRequestAttributes();
        assertThatThrownBy(() -> RunningServer.start(NeedsARequest.class))
                .hasMessageContaining("may be a " + Closed.class.getName())
                .hasMessageContaining("return type of its @Bean method");
    }

    @Validated
    static class Advised {
        @Route(value = "/admin/(:root)", middleware = Middleware.BEFORE)
        public final boolean guard(@RequestParam @NotBlank String key) {
            return true;
        }
    }

    @Test
    void aMethodThatItsProxyCannotAdviseStopsTheStart() {
        assertThatThrownBy(() -> RunningServer.start(Advised.class))
                .hasMessageContaining("Advised#guard")
                .hasMessageContaining("cannot apply it to a method that is final");
    }

    @Test
    void aGuardThatComesAfterTheStartIsRefused() {
        AtomicReference<Router> kept = new AtomicReference<>();
        ApplicationContextInitializer<GenericApplicationContext> keeper =
                context -> context.registerBean(RouteConfigurer.class, () -> kept::set);
        try (RunningServer server =
                RunningServer.start(RunningServer.application().initializers(keeper))) {
            ((GenericApplicationContext) server.context()).registerBean(Closed.class);
            assertThatThrownBy(() -> server.context().getBean(Closed.class)).hasStackTraceContaining("not in force");
            assertThatThrownBy(() -> kept.get().middleware("ANY", "/", request -> false))
                    .hasMessageContaining("already built");
        }
    }

    static class FirstMapping extends SimpleUrlHandlerMapping implements PriorityOrdered {
        FirstMapping() {
            setOrder(HIGHEST_PRECEDENCE);
        }
    }

    @Test
    void aMappingThatComesBeforeTheGuardsStopsTheStart() {
        assertThatThrownBy(() -> RunningServer.start(FirstMapping.class, Closed.class))
                .hasMessageContaining("FirstMapping is asked before Luminova's");
    }

    @Test
    void aWebApplicationThatCannotRunGuardsDoesNotStart() {
        assertThatThrownBy(() -> RunningServer.start(
                        RunningServer.application(Closed.class),
                        "spring.autoconfigure.exclude=io.luminova.autoconfigure.LuminovaWebAutoConfiguration"))
                .hasMessageContaining("This guard would never run");
    }

    @EnableAsync
    static class InTheBackground {
        @Async
        @Route(middleware = Middleware.BEFORE)
        public void guard() {}
    }

    @Test
    void anAsyncGuardGetsAWarning(CapturedOutput output) {
        RunningServer.start(InTheBackground.class).close();
        assertThat(output).contains("This guard is @Async");
    }
}
