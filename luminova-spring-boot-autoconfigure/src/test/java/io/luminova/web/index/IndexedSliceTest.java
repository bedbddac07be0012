package io.luminova.web.index;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

@WebMvcTest(properties = "luminova.routing.index-spring-mappings=true")
@ContextConfiguration(classes = MappingIndexInstallerTest.Books.class)
@AutoConfigureMockMvc(addFilters = false)
class IndexedSliceTest {
    @Test
    void aSliceHasTheIndexToo(@Autowired RequestMappingHandlerMapping mapping, @Autowired MockMvcTester mvc) {
        assertThat(mapping).isInstanceOf(IndexedHandlerMapping.class);
        assertThat(mvc.get().uri("/books/7")).hasBodyTextEqualTo("book 7");
    }
}
