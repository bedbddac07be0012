package io.luminova.integration.slice.shop;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;

@WebMvcTest(Shop.OrderController.class)
class ControllerSliceTest extends ShopContract {
    @ParameterizedTest
    @ValueSource(strings = {"/hello/you", "/terms", "/status", "/status/plain"})
    void routesOfOtherBeansAreNotServed(String path) {
        assertThat(mvc.get().uri(path)).hasStatus(404);
    }
}
