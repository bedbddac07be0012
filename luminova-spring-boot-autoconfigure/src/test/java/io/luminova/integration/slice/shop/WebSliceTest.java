package io.luminova.integration.slice.shop;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.ConfigurableApplicationContext;

@WebMvcTest
class WebSliceTest extends ShopContract {
    @Test
    void routesOfAnyBeanAreServed() {
        assertThat(mvc.get().uri("/hello/you")).hasBodyTextEqualTo("Hello, you");
        assertThat(mvc.get().uri("/terms")).hasBodyTextEqualTo("terms");
        assertThat(mvc.get().uri("/status")).hasStatusOk();
    }

    @Test
    void commandsAndOtherBeansStayOut(@Autowired ConfigurableApplicationContext context) {
        assertThat(context.getBeanNamesForType(Shop.OrderCommands.class)).isEmpty();
        assertThat(context.getBeanFactory().containsSingleton("warehouse")).isFalse();
    }
}
