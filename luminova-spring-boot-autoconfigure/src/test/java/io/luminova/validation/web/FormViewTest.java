package io.luminova.validation.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.testing.Sender;
import io.luminova.validation.form.FormApplication;
import io.luminova.validation.form.FormPage;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;

@SpringBootTest(classes = FormApplication.class, webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
class FormViewTest {
    private static final String VALID = "firstName=Ada&mail=a@example.com";

    @LocalServerPort
    private int port;

    @Test
    void anInvalidFormComesBackWithItsModelAndAValidOneReachesTheHandler() {
        FormPage page = FormPage.post(port, "/view", "firstName=Ada&mail=ada");

        assertThat(page.status()).isEqualTo(422);
        assertThat(page.fields()).isEqualTo("firstName=Ada&mail=ada");
        assertThat(page.texts())
                .isEqualTo(Map.of("shop", "Tea shop", "mail.errors", "The mail field must be a valid email address."));
        assertThat(FormPage.post(port, "/view", VALID).status()).isEqualTo(302);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            text/html                         | <form
            */*                               | <form
            application/json                  | {
            application/json, text/plain, */* | {
            application/json, text/html;q=0.5 | {
            text/html;q=0                     | {
            """)
    void onlyAClientThatAcceptsHtmlGetsThePage(String accept, String start) {
        FormPage page = FormPage.post(port, "/view", "mail=ada", accept);

        assertThat(page.status()).isEqualTo(422);
        assertThat(page.html()).startsWith(start);
    }

    @ParameterizedTest
    @CsvSource({"title=, The title field is required.", "title=Tea&author.name=Ada, Locked."})
    void thePageSeesTheConvertedCapturesUnlessTheModelHasTheirNames(String fields, String error) {
        assertThat(FormPage.post(port, "/shops/north/posts/07", fields).texts())
                .containsEntry("place", "Tea shop 7")
                .containsEntry("title.errors", error);
    }

    @Test
    void jsonFromAClientThatAcceptsAnythingGetsJson() {
        assertThat(new Sender(port).json("/view", "{'firstName': 'Ada'}").summary())
                .isEqualTo("422 e_mail:required");
    }

    @ParameterizedTest
    @CsvSource({
        "firstName=Ada&mail=a@example.com&note=x, mail.errors",
        "firstName=Form&mail=a@example.com&note=x, form",
        "firstName=Ada&mail=a@example.com&note=x&rows[1].sku=a&rows[1].count=1&rows[3].sku=b&rows[3].count=1, rows1.sku.errors"
    })
    void aRefusalByTheHandlerHasTheSameOutcome(String fields, String place) {
        FormPage page = FormPage.post(port, "/view", fields);

        assertThat(page.status()).isEqualTo(422);
        assertThat(page.texts()).isEqualTo(Map.of("shop", "Tea shop", place, "{0} isn't <free>."));
        assertThat(page.fields()).contains("note=x");
        assertThat(FormPage.post(port, "/view", fields, "application/json").html())
                .contains("\"rule\":\"invalid\"");
    }

    @Test
    void soHasOneFromAsyncWork() {
        FormPage page = FormPage.post(port, "/later", VALID);

        assertThat(page.status()).isEqualTo(422);
        assertThat(page.texts()).containsEntry("mail.errors", "Taken.");
    }
}
