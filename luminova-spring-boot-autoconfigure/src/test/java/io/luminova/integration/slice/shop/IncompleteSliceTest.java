package io.luminova.integration.slice.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.BDDMockito.given;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.ComponentScan.Filter;
import org.springframework.context.annotation.FilterType;
import org.springframework.context.annotation.Import;
import org.springframework.test.context.ActiveProfiles;
import org.springframework.test.context.TestContextManager;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

/** What a slice says when it cannot be like the application. */
@ExtendWith(OutputCaptureExtension.class)
class IncompleteSliceTest {
    @WebMvcTest(Shop.Greetings.class)
    static class WithoutMocks {}

    @WebMvcTest(Shop.StatusController.class)
    static class WithoutAParameter {}

    @WebMvcTest
    static class WithoutAConstructorArgument {}

    @WebMvcTest(
            controllers = Shop.Greetings.class,
            excludeFilters = @Filter(type = FilterType.ASSIGNABLE_TYPE, classes = Shop.AdminGuard.class))
    @Import({Shop.Wiring.class, Shop.Tokens.class})
    static class WithoutAGuard {}

    @WebMvcTest(Shop.Greetings.class)
    @ActiveProfiles("maintenance")
    static class InMaintenance {}

    @WebMvcTest(
            controllers = Shop.Greetings.class,
            properties = {"luminova.page-cache.enabled=true", "luminova.page-cache.store=redis"})
    static class WithoutRedis {}

    @WebMvcTest(Shop.Greetings.class)
    @ActiveProfiles("maintenance")
    @MockitoBean(types = Shop.Maintenance.class)
    static class WithAMockedGuard {}

    private static MockMvcTester start(Class<?> test) {
        return new TestContextManager(test)
                .getTestContext()
                .getApplicationContext()
                .getBean(MockMvcTester.class);
    }

    @Test
    void aGuardNeedsItsBeansOnlyWhenItRunsAndThenFailsClosed(CapturedOutput log) {
        MockMvcTester mvc = start(WithoutMocks.class);
        assertThat(mvc.get().uri("/hello/you")).hasStatusOk();
        assertThat(mvc.get().uri("/orders/admin/all")).hasStatus(500);
        assertThat(log).contains("No qualifying bean of type 'io.luminova.integration.slice.shop.Shop$Tokens'");
    }

    @Test
    void aServiceThatIsLeftOutIsNotBuiltFromTheRequest() {
        assertThat(start(WithoutAParameter.class).get().uri("/status"))
                .failure()
                .hasStackTraceContaining("StatusController#status takes it, and this slice leaves it out");
    }

    @Test
    void aControllerThatLacksABeanStopsTheStart() {
        assertThatThrownBy(() -> start(WithoutAConstructorArgument.class)).hasStackTraceContaining("Shop$Orders");
    }

    @Test
    void aGuardThatIsDroppedIsNamed(CapturedOutput log) {
        assertThat(start(WithoutAGuard.class).get().uri("/orders/admin/all")).hasStatus(404);
        assertThat(log)
                .contains("WITHOUT the middleware of io.luminova.integration.slice.shop.Shop$AdminGuard")
                .contains("WITHOUT the middleware of io.luminova.integration.slice.VendorAutoConfiguration")
                .doesNotContain("Shop$Wiring", "Shop$Maintenance");
    }

    @Test
    void pagesMeantForRedisAreKeptInTheHeap() {
        MockMvcTester mvc = start(WithoutRedis.class);
        String tag = mvc.get().uri("/hello/you").exchange().getResponse().getHeader("ETag");
        assertThat(mvc.get().uri("/hello/you").header("If-None-Match", tag)).hasStatus(304);
    }

    @Test
    void aMockedGuardRefusesUntilItIsStubbed() {
        ApplicationContext context =
                new TestContextManager(WithAMockedGuard.class).getTestContext().getApplicationContext();
        MockMvcTester mvc = context.getBean(MockMvcTester.class);
        assertThat(mvc.get().uri("/hello/you")).hasStatus(403);
        given(context.getBean(Shop.Maintenance.class).open()).willReturn(true);
        assertThat(mvc.get().uri("/hello/you")).hasStatusOk();
    }

    @Test
    void aGuardOfAnActiveProfileIsKept() {
        assertThat(start(InMaintenance.class).get().uri("/hello/you")).hasStatus(403);
    }
}
