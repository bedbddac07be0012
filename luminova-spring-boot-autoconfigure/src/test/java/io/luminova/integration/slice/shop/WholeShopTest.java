package io.luminova.integration.slice.shop;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.context.ApplicationContext;

@SpringBootTest
@AutoConfigureMockMvc
class WholeShopTest extends ShopContract {
    @Test
    void everyBeanIsThere(@Autowired ApplicationContext context) {
        assertThat(context.getBeanNamesForType(Shop.OrderCommands.class)).hasSize(1);
        assertThat(mvc.get().uri("/terms")).hasBodyTextEqualTo("terms");
    }
}
