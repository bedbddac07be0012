package io.luminova.validation.form;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;

@SpringBootTest(classes = FormApplication.class, webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
class InputErrorsTest {
    @LocalServerPort
    private int port;

    @ParameterizedTest
    @CsvSource({"/post,''", "/post?title=Tea,title=Tea&draft=true"})
    void anInputInTheModelIsTheFirstForm(String path, String fields) {
        FormPage page = FormPage.of(new Wire(port).send("GET " + path));

        assertThat(page.status()).isEqualTo(200);
        assertThat(page.fields()).isEqualTo(fields);
    }

    @Test
    void aTemplateReadsAFieldThatWasNotSentAsNull() {
        assertThat(FormPage.post(port, "/post", "note=only").fields()).isEqualTo("note=only");
    }

    @Test
    void everyFieldShowsAsItWasTyped() {
        String fields = "title= <Too long> &note=no rule&draft=true&pinned=1&tags=b&links[0].url=x&links[1].url=y";

        FormPage page = FormPage.post(port, "/post", fields);

        assertThat(page.status()).isEqualTo(422);
        assertThat(page.fields()).isEqualTo(fields);
        assertThat(page.texts()).containsOnlyKeys("title.errors", "author.errors");
    }
}
