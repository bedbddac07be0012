package io.luminova.acceptance.validation;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.testing.Sender;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;

/** The rules on a property judge what was sent, as those of a named set do. */
@SpringBootTest(
        classes = SpellingApplication.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = "luminova.contexts.web.on-error=problem")
class SpellingTest {
    private Sender client;

    @BeforeEach
    void connect(@LocalServerPort int port) {
        client = new Sender(port);
    }

    private String send(String path, String input) {
        return (input.startsWith("{") ? client.json(path, input) : client.form(path, input)).summary();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            old=2031-03-09 => 2031-03-09T00:00:00Z
            sql=2031-03-09 => 2031-03-09
            stamp=09/03/2031 10:15 => 2031-03-09T10:15:00Z
            born=09/03/2031 => 2031-03-09
            due=9 March 2031 => 2031-03-09
            at=2031-03-09 10:15 => 2031-03-09T10:15
            time=09:30 => 09:30
            stock=in-stock => IN
            level=2 => MID
            {'level': 1} => LOW
            state=DRAFT => DRAFT
            floor=1 => FIRST
            {'floor': 0} => GROUND
            step=1 => PUBLISHED
            day=1 => MONDAY
            {'day': 7} => SUNDAY
            month=1 => JANUARY
            year=2031 => 2031
            {'since': 1984} => 1984
            zone=Europe/Paris => Europe/Paris
            price=19.90 => 19.9
            {'price': 19.90} => 19.9
            zip=01234 => 1234
            id=123e4567-e89b-12d3-a456-426614174000 => 123e4567-e89b-12d3-a456-426614174000
            ratio=16777216&exact=1e30 => 1.6777216E7 1.0E30
            ratio=0.1&exact=3.14159265358979323846 => 0.1 3.141592653589793
            stocks=in-stock => [IN]
            """)
    void validInputArrives(String input, String values) {
        assertThat(send("/own", input)).isEqualTo(values);
        assertThat(send("/set", input)).isEqualTo(values);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            old=2031-02-31 => old:type
            old=2031-13-45 => old:type
            old=20310309 => old:date_format
            anyOld=2031-02-31 => anyOld:type
            anyOld=20310309 => anyOld:date
            sql=2031-02-31 => sql:type
            sql=20310309 => sql:date
            sql=2031-03-09T23:30:00-05:00 => sql:type
            born=2031-03-09 => born:date_format
            at=2031-03-09T10:15:00Z => at:date_format
            any=2031-03-09T10:15:00Z => any:type
            time=09:30:00 => time:date_format
            period=2031-03-09 => period:type
            stock=sold-out => stock:in
            level=3 => level:in
            state=0 => state:type
            rank=1 => rank:type
            {'rank': 1} => rank:type
            day=0 => day:type
            since=1899 => since:min
            price=19.9 => price:decimal
            zip=0012345 => zip:digits
            age=019 => age:integer
            {'text': true} => text:string
            id=AAAAAAAAAAAAAAAAAAAAAA== => id:uuid
            ratio=16777217 => ratio:type
            {'exact': 9007199254740993} => exact:type
            stocks[]=in-stock&stocks[]=sold-out => stocks:in
            """)
    void invalidInputIsRefused(String input, String error) {
        assertThat(send("/own", input)).isEqualTo("422 " + error);
        assertThat(send("/set", input)).startsWith("422 " + error.replaceFirst(":.*", ":"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            rows[3][day]=09/03/2031&rows[3][code]=000 => [Row[day=2031-03-09, code=0]]
            rows[3][day]=2031-03-09&rows[3][code]=007 => 422 rows[3].day:date_format
            unordered[0][code]=007&unordered[1][code]=8 => 422 unordered[].code:digits
            stocks[]=in-stock&stocks[]=in-stock => [IN]
            stocks[]=in-stock&stocks[]=in-stock&stocks[]=sold-out => 422 stocks[]:in
            days[a]=09/03/2031 => {a=2031-03-09}
            days[a]=2031-03-09 => 422 days[a]:date_format
            maybe=2031-03-09 => 422 maybe:date_format
            visits[0][due_on]=09/03/2031&visits[1][due_on]=2031-03-09 => 422 visits[1].due_on:date_format
            visits[0][stock]=sold-out => 422 visits[0].note:required_if
            {'state': ' PUBLISHED'} => 422 state:not_in
            age=19 => 19
            formatted=31.02.2031 => 422 formatted:type
            formatted=09.03.2031 => 2031-03-09T00:00:00Z
            """)
    void whatWasSentIsFoundAtAnyDepth(String input, String answer) {
        assertThat(send("/nested", input)).isEqualTo(answer);
    }

    @Test
    void luminovasOwnStringsJudgeTheJavaValue() {
        assertThat(send("/nested", "{'named': 'in-stock', 'loose': true, 'day': '2031-03-09'}"))
                .isEqualTo("IN true 2031-03-09");
        assertThat(send("/nested", "day=2031-03-09T23:30:00Z")).isEqualTo("422 day:type");
        assertThat(send("/own", "{'anyOld': 86400000}")).isEqualTo("1970-01-02T00:00:00Z");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            born=09/03/2031 => 09/03/2031
            born=09/03/31 => 09/03/31 refused
            born=2031-03-09 => 2031-03-09 refused
            joined=22nd March 2031 => 22nd March 2031
            joined=11th March 2031 => 11th March 2031
            joined=2/31/2031 => 2/31/2031 refused
            due=9 March 2031 => 2031-03-09
            paid=2031-03-09 => 09/03/2031
            paid=09/03/31 => 09/03/31 refused
            """)
    void springsBinderReadsAndShowsADateInTheRulesFormat(String input, String shown) {
        assertThat(send("/member/again", input + "&show=" + input.replaceFirst("=.*", "")))
                .isEqualTo(shown);
    }

    @Test
    void aFlagIsFilledUnderItsFieldsNameAndAMarkedListWithoutASetter() {
        assertThat(send("/member", "is_active=1&roles[]=a")).isEqualTo("true [a]");
        assertThat(send("/member", "active=1")).isEqualTo("true []");
    }

    @Test
    void aFieldsLabelIsFoundInEitherCaseAndAtAnyDepth() {
        assertThat(client.form("/customer", "firstName=&billing[postal_code]=&others[0][postalCode]=")
                        .each("message"))
                .containsExactly(
                        "The given name field is required.",
                        "The postcode field is required.",
                        "The other postcode field is required.");
    }

    @Test
    void aLimitOnANumberNeverSpeaksOfCharacters() {
        assertThat(client.form("/set", "age=x").each("message"))
                .hasSize(2)
                .last()
                .isEqualTo("The age field must be at least 18.");
    }
}
