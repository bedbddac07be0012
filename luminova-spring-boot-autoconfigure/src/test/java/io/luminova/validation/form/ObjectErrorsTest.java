package io.luminova.validation.form;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;

@SpringBootTest(classes = FormApplication.class, webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
class ObjectErrorsTest {
    @LocalServerPort
    private int port;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "firstName=Augusta&mail=ada&age=007&price=1.50&due=09.03.2031&note=as typed",
                "age=abc&price=1,5&due=31.02.2031",
                "firstName=Ada&mail=a@example.com&address.city=Bath&address.home=true&news=true&sizes=L",
                "sizes=S&sizes=L&rows[0].sku=a b&rows[0].count=x&rows[1].sku=ok&rows[1].count=+2",
                "age=x&note=throw&address.home=true&news=true&sizes=S&sizes=L&rows[0].sku=a&rows[0].count=02",
                "firstName=\"><script>alert('{0}')</script>&note=<b>"
            })
    void everyFieldShowsAsItWasTyped(String fields) {
        FormPage page = FormPage.post(port, "/errors", fields);

        assertThat(page.status()).isEqualTo(200);
        assertThat(page.fields()).isEqualTo(fields);
        assertThat(page.html()).doesNotContain("<script>", "<b>", "Failed to convert");
    }

    @Test
    void errorsStandAtTheirJavaNamesWhateverTheClientCallsThem() {
        FormPage page = FormPage.post(port, "/errors", "first_name=Augusta&age=x&address[home]=on");

        assertThat(page.texts())
                .containsEntry("shop", "firstName:max mail:required age:typeMismatch address.city:required")
                .containsEntry("mail.errors", "The e_mail field is required.")
                .containsKeys("firstName.errors", "age.errors", "address.city.errors");
        assertThat(page.fields()).isEqualTo("firstName=Augusta&age=x&address.home=true");
    }

    @Test
    void rowsWithAGapMoveUpWithTheirTextAndTheirErrors() {
        FormPage page = FormPage.post(
                port,
                "/errors",
                "firstName=Ada&mail=a@example.com&rows[2].sku=a&rows[2].count=1&rows[7].sku=b b&rows[7].count=many");

        assertThat(page.fields()).endsWith("rows[0].sku=a&rows[0].count=1&rows[1].sku=b b&rows[1].count=many");
        assertThat(page.texts()).containsOnlyKeys("shop", "rows1.sku.errors", "rows1.count.errors");
    }

    @Test
    void theCheckboxOfSpringsViewsPassesLaravelsBoolean() {
        assertThat(FormPage.post(port, "/errors", "firstName=Ada&mail=a@example.com&news=true&_news=on")
                        .texts())
                .containsEntry("shop", "");
    }

    @Test
    void aHandlerCanChangeAValueAndRejectAnother() {
        FormPage page = FormPage.post(port, "/login?reset=true", "name=ada&code=007&stay=on");

        assertThat(page.fields()).isEqualTo("name=ada&code=42&stay=true");
        assertThat(page.texts()).containsEntry("all", "Unknown name.");
        assertThat(FormPage.post(port, "/login", "name=ada&code=007").fields()).isEqualTo("name=ada&code=007");
    }

    @Test
    void springsMessageCodesApply() {
        assertThat(FormPage.post(port, "/item", "nick=a&age=x").texts())
                .containsEntry("all", "Name it. nick takes 3 to 8 letters. A number, please.");
    }

    @Test
    void anEditFormCanBeSentBackUnchangedAndShownAgain() {
        String fields = FormPage.of(new Wire(port).send("GET /item")).fields();

        assertThat(fields).isEqualTo("name=Tea&nick=tea&age=1&stock=IN_STOCK&due=1985-03-09");
        assertThat(FormPage.post(port, "/item", fields).status()).isEqualTo(302);
        assertThat(FormPage.post(port, "/preview", fields).fields()).isEqualTo(fields);
    }

    @Test
    void aFieldThatTheSetDoesNotNameShowsToo() {
        FormPage page = FormPage.post(port, "/named", "name=a&code=7");

        assertThat(page.status()).isEqualTo(422);
        assertThat(page.fields()).isEqualTo("name=a&code=7");
    }
}
