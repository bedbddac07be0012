package io.luminova.integration.slice.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.BDDMockito.given;

import io.luminova.integration.slice.shop.Shop.OrderController;
import io.luminova.integration.slice.shop.Shop.Orders;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

@WebMvcTest(OrderController.class)
class OrderControllerTest {
    @Autowired
    MockMvcTester mvc;

    @MockitoBean
    Orders orders;

    @Test
    void showsAnOrder() {
        given(orders.find(7)).willReturn("Two teas");
        assertThat(mvc.get().uri("/orders/7")).hasStatusOk().hasBodyTextEqualTo("Two teas");
    }
}
