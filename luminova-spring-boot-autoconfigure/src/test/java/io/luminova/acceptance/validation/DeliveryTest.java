package io.luminova.acceptance.validation;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.testing.Sender;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;

/** A value that passed its rules reaches the handler as that value, or the request is refused with the cause. */
@SpringBootTest(
        classes = ShopApplication.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = "luminova.contexts.web.on-error=problem")
class DeliveryTest {
    private Sender client;

    @Autowired
    AtomicInteger worded;

    @BeforeEach
    void connect(@LocalServerPort int port) {
        client = new Sender(port);
    }

    private String form(String path, String fields) {
        return client.form(path, fields).summary();
    }

    private String json(String path, String body) {
        return client.json(path, body).summary();
    }

    private String multipart(String path, String fields) {
        return client.multipart(path, fields).summary();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/order/set", "/order/input", "/order/own"})
    void rowsAndNestedNamesArriveWhole(String path) {
        String both = "items=[Item[sku=A, qty=1], Item[sku=B, qty=2]]";
        String rows = "items[%1$s][sku]=A&items[%1$s][qty]=1&items[%2$s][sku]=B&items[%2$s][qty]=2";

        assertThat(form(path, rows.formatted(0, 2))).contains(both);
        assertThat(multipart(path, rows.formatted(9, 1700000000000L))).contains(both);
        assertThat(form(path, rows.formatted("new_b", "new_a"))).contains(both);
        assertThat(form(path, "items[10].sku=B&items[10].qty=2&items[9].sku=A&items[9].qty=1"))
                .contains(both);
        assertThat(json(path, "{'items': {'3': {'sku': 'A', 'qty': 1}, '5': {'sku': 'B', 'qty': 2}}}"))
                .contains(both);
        assertThat(form(path, "address[postal_code]=01234")).contains("postalCode=01234");
        assertThat(form(path, "notes[0]=a&notes[1]=b")).contains("notes={0=a, 1=b}");
        assertThat(form(path, "notes[7]=a")).contains("notes={7=a}");
        assertThat(form(path, "items[1][sku]=A&items[1][qty]=x&items[4][sku]=B&items[4][qty]=y"))
                .isEqualTo("422 items[1].qty:type items[4].qty:type");
        assertThat(form(path, "items[0][sku]=A&items[0][qty]=1&items[2][sku]=&items[2][qty]=1"))
                .isEqualTo("422 items[2].sku:required");
    }

    @Test
    void rowsThatCannotBeToldApartAreRefused() {
        assertThat(form("/order/own", "items[][sku]=A&items[][sku]=B&items[][qty]=2"))
                .startsWith("400")
                .contains("items[][qty] is not sent once for each row");
        assertThat(form("/order/set", "items[sku][sku]=A")).isEqualTo("422 items:type");
        assertThat(json("/order/own", "{'items': {'a': 1}}")).isEqualTo("422 items:type");
        assertThat(json("/order/own", "{'items': {'sku': 'A', 'qty': 1}}")).contains("[Item[sku=A, qty=1]]");
    }

    @Test
    void twoNamesForOnePropertyMustAgree() {
        assertThat(form("/order/own", "address[postal_code]=1&address[postalCode]=1"))
                .contains("postalCode=1");
        assertThat(form("/order/own", "address[postal_code]=1&address[postalCode]=2"))
                .isEqualTo("422 address.postal_code:ambiguous");
    }

    @Test
    void aPageCanShowANestedValueAgain() {
        assertThat(form("/order/again", "items[2][qty]=5")).isEqualTo("items[2].sku 5");
    }

    @Test
    void aPrimitiveThatWasNotSentIsMissing() {
        assertThat(json("/stock", "{}")).isEqualTo("422 count:required listed:required");
        assertThat(json("/stock", "{'count': null, 'listed': true}")).isEqualTo("422 count:required price:required_if");
        assertThat(form("/stock", "count=&listed= ")).isEqualTo("422 count:required listed:required");
        assertThat(form("/stock", "count=0&listed=0")).isEqualTo("0 false 0.0 10");
        assertThat(form("/stock", "count=0&listed=on&price=0")).isEqualTo("0 true 0.0 10");
        assertThat(form("/order/own", "items[3][sku]=A")).isEqualTo("422 items[3].qty:required");
        assertThat(json("/basket", "{'items': [{'sku': 'A'}]}")).isEqualTo("422 items[].qty:required");
        assertThat(json("/basket", "{'items': [{'sku': 'B', 'qty': 0}, {'sku': 'A', 'qty': 0}]}"))
                .contains("[Item[sku=B, qty=0], Item[sku=A, qty=0]]");
    }

    @Test
    void aSetOnTheClassSeesWhatWasSent() {
        assertThat(form("/invoice", "lines[1][amount]=0&lines[1][due_on]=09/03/2031"))
                .contains("amount=0, dueOn=2031-03-09");
        assertThat(form("/invoice", "lines[1][amount]=0&lines[5][due_on]=")).isEqualTo("422 lines[5].amount:required");
    }

    @Test
    void aZeroInPlaceOfAnEmptyValueMeetsTheRulesToo() {
        assertThat(form("/stock", "count=1&listed=0&batch=")).isEqualTo("422 batch:min");
        assertThat(form("/review", "title=t&page_count=1&stars=")).isEqualTo("422 stars:between");
        assertThat(json("/review/input", "{'title': 't', 'stars': null}")).isEqualTo("422 stars:between");
        assertThat(form("/order/input", "items[0][sku]=A&items[0][qty]=")).contains("qty=0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/event/own", "/event/set", "/event/input"})
    void valuesArriveAsTheirRulesReadThem(String path) {
        assertThat(form(path, "day=09/03/2031&written=09/03/2031")).isEqualTo("day=2031-03-09, written=09/03/2031");
        assertThat(form(path, "starts=2031-03-09 08:15:00&ends=2031-03-09T23:30:00+02:00&until=2031-03-09"))
                .isEqualTo("starts=2031-03-09T08:15, ends=2031-03-09T23:30+02:00, until=Optional[2031-03-09]");
        assertThat(form(path, "news=0&news=1&terms=on")).isEqualTo("news=true, terms=true");
        assertThat(multipart(path, "news=0&day=&written=   &hall= ")).isEmpty();
        assertThat(json(path, "{'day': [], 'written': '', 'hall': [], 'starts': '  '}"))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/event/own", "/event/set", "/event/input"})
    void aDateIsNeitherCutShortNorGivenAZone(String path) {
        assertThat(
                        form(
                                path,
                                "starts=2031-03-09T08:15:00+02:00&ends=2031-03-09 08:15:00&until=2031-03-09T23:00:00Z&stamp=20310309"))
                .isEqualTo("422 starts:type ends:type until:type stamp:type");
    }

    @Test
    void springsBinderReadsAFormAsTheRulesDo() {
        assertThat(form(
                        "/event/valid",
                        "day=09/03/2031&written=09/03/2031&hall= &until=2031-03-09&news=0&news=1&terms=on"))
                .isEqualTo("day=2031-03-09, written=09/03/2031, until=Optional[2031-03-09], news=true, terms=true");
        assertThat(form("/event/valid", "news=0&day=31/02/2031&hall=c&ends=2031-03-09 08:15:00"))
                .isEqualTo("422 day:type ends:type hall:in_array");
        assertThat(form("/booking", "day=09/03/2031&seats=a&seats=&paid=01.02.2031"))
                .isEqualTo("2031-03-09 [a, ] 2031-02-01");
    }

    @Test
    void anInputGivesADateAsTextOrAsADate() {
        assertThat(form("/event/get", "day=09/03/2031&news=0&news=1")).isEqualTo("09/03/2031 2031-03-09 true");
    }

    @Test
    void noValueBecomesAnotherOne() {
        assertThat(
                        json(
                                "/numbers",
                                "{'small': 200, 'ratio': 1e50, 'exact': 1e-999, 'count': 'null', 'flag': 2, 'list': [1, null], 'day': 5}"))
                .isEqualTo("422 small:type ratio:type exact:type count:type flag:type list[1]:type day:type");
        assertThat(form("/numbers", "ratio=NaN&exact=Infinity&text=a&text=b"))
                .isEqualTo("422 ratio:type exact:type text:type");
        assertThat(json("/numbers", "{'small': 2e2, 'count': 1e10}")).isEqualTo("422 small:type count:type");
        assertThat(json("/numbers", "{'count': 1200.0}")).isEqualTo("count=1200");
        assertThat(form("/numbers", "count=1.000")).isEqualTo("422 count:type");
        assertThat(json("/numbers", "{'small': -128, 'exact': 0e5, 'flag': 1, 'text': 0.00000001}"))
                .isEqualTo("small=-128, exact=0.0, flag=true, text=0.00000001");
    }

    @Test
    void allErrorsComeTogether() {
        String all = "422 email:email age:type born:type code:max";

        assertThat(form("/person", "code=long&born=never&age=old&email=nowhere"))
                .isEqualTo(all);
        assertThat(json("/person", "{'email': 'nowhere', 'age': {}, 'born': true, 'code': 'long'}"))
                .isEqualTo(all);
        assertThat(form("/person/valid", "code=long&born=never&age=old&email=nowhere"))
                .isEqualTo(all);
        assertThat(form("/person/strict", "email=nowhere&age=old")).isEqualTo("422 name:required email:email age:type");
        assertThat(form("/order/valid", "items[0].sku=&items[0].qty=x"))
                .isEqualTo("422 items[0].sku:required items[0].qty:type");
        assertThat(form("/person/strict", "")).isEqualTo("422 name:required");
        assertThat(form("/review", "title=t&stars=9&page_count=10")).isEqualTo("422 stars:between page_count:max");
        assertThat(form("/review", "title=t&stars=1.5")).isEqualTo("422 stars:type page_count:not_null");
        assertThat(form("/review", "page_count=x")).isEqualTo("422 title:required page_count:type");
    }

    @Test
    void errorsUseTheClientsNames() {
        assertThat(client.json("/profile", "{'log_ins': [{'new_password': 'a'}, {}]}")
                        .each("message"))
                .containsExactly(
                        "The photo_url field is required.",
                        "The log_ins[0].once_more field must be the same as new_password.",
                        "The log_ins[1].new_password field is required.");
        assertThat(form("/profile", "picture=x")).isEqualTo("422 picture:url");
        assertThat(json("/profile/body", "{'new_password': 'a'}")).isEqualTo("422 once_more:equals");
        assertThat(json("/profile/bodies", "[{}]")).isEqualTo("422 [0].new_password:required");
        assertThat(client.form("/profile/form", "photo_url=x").each("message").get(0))
                .startsWith("The photo_url field");
    }

    @Test
    void aPropertyThatTheMapperIgnoresStaysClosedUnderAnyName() {
        assertThat(form("/profile", "photo_url=https://a.example&isAdmin=1&is_admin=1&admin=1"))
                .contains("isAdmin=false");
    }

    @Test
    void aKeyMayHaveAPoint() {
        assertThat(form("/versions", "v1.0=7&hosts.a.b.port=80")).isEqualTo("7 80");
        assertThat(form("/versions", "v1.0=7&hosts[a.b][port]=80")).isEqualTo("7 80");
        assertThat(json("/versions", "{'v1.0': '7'}")).isEqualTo("7 null");
        assertThat(form("/versions", "v1.0=x")).isEqualTo("422 v1.0:digit");
        assertThat(form("/profile", "photo_url=https://a.example&v1.0=x")).contains("version=x");
    }

    @Test
    void theMappersOwnWaysOfBuildingAreFollowed() {
        assertThat(
                        form(
                                "/checkout",
                                "payment[last_digits]=42&payment[kind]=card&town_zipCode=7&gift[card_text]=Hi&coupon[raw_code]=C"))
                .isEqualTo("Card[lastDigits=42] 7 Gift[cardText=Hi] Coupon[rawCode=C]");
        assertThat(form("/checkout", "payment[kind]=card"))
                .isEqualTo("422 payment.lastDigits:required town_zipCode:required");
        assertThat(form("/checkout", "payment[kind]=cash&town_zipCode=x"))
                .isEqualTo("422 payment:type town_zipCode:type");
    }

    @Test
    void messagesAndTheirFieldsAreTranslated() {
        assertThat(client.form("/person?de", "email=a@b.co&age=old").each("message"))
                .containsExactly("Alter hat die falsche Art.");
        assertThat(client.form("/person/valid?de", "email=a@b.co&age=old").each("message"))
                .containsExactly("Alter hat die falsche Art.");
        assertThat(client.form("/order/input?de", "items[2][sku]=A&items[2][qty]=x")
                        .each("message"))
                .containsExactly("Menge hat die falsche Art.");
        assertThat(client.form("/order/own?de", "items[2][sku]=A").each("message"))
                .containsExactly("Menge fehlt.");
        assertThat(client.json("/profile/body?de", "{'new_password': 'a'}").each("message"))
                .containsExactly("Wiederholung muss Kennwort gleichen.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/dossier/own", "/dossier/set", "/dossier/input", "/dossier/valid"})
    void filesArriveAndAnEmptyInputIsNoFile(String path) {
        assertThat(multipart(path, "title=t&cover=@c.txt")).isEqualTo("t c.txt");
        assertThat(multipart(path, "title=t&cover=@")).isEqualTo("422 cover:required");
        assertThat(form(path, "title=t")).isEqualTo("422 cover:required");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/dossier/own", "/dossier/set", "/dossier/input"})
    void filesComeInEveryFormSpelling(String path) {
        assertThat(multipart(path, "cover=&cover=@c&extras=@a")).isEqualTo("null c 0:a");
        assertThat(multipart(path, "cover=@c&extras[]=@a&extras[]=@&extras[]=@b"))
                .isEqualTo("null c 0:a 1:b");
        assertThat(multipart(path, "cover=@c&extras[0]=@&extras[1]=@b")).isEqualTo("null c 0:b");
        assertThat(multipart(path, "cover=@c&pages[0].scan=@p&pages[2][scan]=@q"))
                .isEqualTo("null c p q");
        assertThat(multipart(path, "cover=@c&pages[0].scan=@")).isEqualTo("422 pages[0].scan:required");
        assertThat(multipart(path, "cover=@c&extras[]=@")).isEqualTo("null c");
        assertThat(multipart(path, "cover=@c&cover=@d&title=@t")).isEqualTo("422 title:type cover:type");
        assertThat(json(path, "{'cover': 'c.txt'}")).isEqualTo("422 cover:type");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/avatar/valid", "/avatar/input"})
    void anUploadedFileIsRequiredLikeAnyOther(String path) {
        assertThat(multipart(path, "cover=@c.txt")).isEqualTo("c.txt");
        assertThat(multipart(path, "cover=@")).isEqualTo("422 cover:required");
    }

    @ParameterizedTest
    @CsvSource({
        "/mailing/own, '{\"to\": [%s]}', 400000, to[99]",
        "/mailing/valid, '{\"to\": [%s]}', 20000, to[99]",
        "/mailing/list, '[%s]', 20000, to[99]",
        "/mailing/own, '{\"copies\": [%s]}', 20000, copies[99]",
        "/mailing/own, '{\"ids\": [%s]}', 100000, ids[99]"
    })
    void veryManyBadItemsAreRefusedWithoutKeepingThemAll(String path, String body, int items, String last) {
        worded.set(0);

        Sender.Answer answer = client.json(path, body.formatted("'x',".repeat(items - 1) + "'x'"));

        assertThat(answer.status()).isEqualTo(422);
        assertThat(answer.each("field")).endsWith(last);
        assertThat(worded).hasValueLessThan(5000);
    }
}
