package io.luminova.integration.slice.shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.BDDMockito.given;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.header;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.mock.web.MockMultipartFile;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

/** What holds for the order controller in the whole application and in every slice that has it. */
abstract class ShopContract {
    @Autowired
    MockMvcTester mvc;

    @MockitoBean
    Shop.Orders orders;

    @MockitoBean
    Shop.Tokens tokens;

    @Test
    void aRouteGetsItsMockAndItsAfterMiddleware(@Autowired MockMvc classic) throws Exception {
        given(orders.find(7)).willReturn("mocked");
        classic.perform(get("/orders/7"))
                .andExpect(content().string("mocked"))
                .andExpect(header().string("X-Shop", "yes"));
    }

    @Test
    void guardsOfOtherBeansApply() {
        given(tokens.knows("good")).willReturn(true);
        assertThat(mvc.get().uri("/orders/admin/all?token=good")).hasBodyTextEqualTo("all");
        assertThat(mvc.get().uri("/orders/admin/all")).hasStatus(403).hasBodyTextEqualTo("order error 403");
        assertThat(mvc.get().uri("/orders/closed")).hasStatus(403);
        assertThat(mvc.get().uri("/orders/13")).hasStatus(403);
    }

    @Test
    void errorHandlersApplyHoweverTheyAreNamed() {
        assertThat(mvc.get().uri("/orders/x")).hasStatus(404).hasBodyTextEqualTo("order error 404");
        assertThat(mvc.get().uri("/hooks/x")).hasStatus(404).hasBodyTextEqualTo("no such hook");
    }

    @Test
    void ruleSetsCustomRulesAndCallbacksApply() {
        assertThat(mvc.post().uri("/orders").param("sku", "SKU-1")).hasBodyTextEqualTo("ordered SKU-1");
        assertThat(mvc.post().uri("/orders").param("sku", "1")).hasStatus(422);
        assertThat(mvc.post().uri("/orders").param("sku", "SKU-0")).hasStatus(422);
        assertThat(mvc.post().uri("/orders/notes").param("text", "brief")).hasBodyTextEqualTo("noted brief");
        assertThat(mvc.post().uri("/orders/notes").param("text", "lengthy")).hasStatus(422);
    }

    @Test
    void aFileIsUploaded() {
        MockMultipartFile file = new MockMultipartFile("file", "scan.txt", "text/plain", "text".getBytes(UTF_8));
        assertThat(mvc.post().uri("/orders/scans").multipart().file(file))
                .hasStatusOk()
                .bodyText()
                .endsWith("scan.txt");
    }

    @Test
    void lambdasAreServed() {
        assertThat(mvc.get().uri("/ping")).hasBodyTextEqualTo("pong");
    }

    @Test
    void aLinkToARouteOfAnotherBeanIsBuilt() {
        assertThat(mvc.get().uri("/orders/help")).hasBodyTextEqualTo("/hello/you");
    }

    @Test
    void namedGuardsRun() {
        assertThat(mvc.get().uri("/orders/members?name=ada")).hasStatus(403).hasHeader("X-RateLimit-Limit", "100");
        assertThat(mvc.get().uri("/orders/members?card=ada")).hasBodyTextEqualTo("ada");
    }
}
