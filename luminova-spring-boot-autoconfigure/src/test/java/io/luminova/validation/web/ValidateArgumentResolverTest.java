package io.luminova.validation.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.testing.Sender;
import io.luminova.testing.Wire;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;

/** {@code @Validate} loses nothing that Spring would apply, and what was judged is what arrives. */
@SpringBootTest(classes = ReadingApplication.class, webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
class ValidateArgumentResolverTest {
    private Sender client;

    @BeforeEach
    void connect(@LocalServerPort int port) {
        client = new Sender(port);
    }

    private String send(String path, String input) {
        return (input.matches("[{\\[].*[]}]") ? client.json(path, input) : client.form(path, input)).summary();
    }

    private String get(String path) {
        Wire.Reply reply = new Wire(client.port()).send("GET " + path, "Accept-Language: en-US");
        return new Sender.Answer(reply.status(), reply.body()).summary();
    }

    /** Takes the name, the type and the content of each part. A name with a point is that of a file. */
    private String parts(String path, String... parts) {
        StringBuilder body = new StringBuilder();
        for (int i = 0; i < parts.length; i += 3) {
            String[] name = parts[i].split("\\.", 2);
            body.append("--e\r\nContent-Disposition: form-data; name=\"" + name[0]
                            + (name.length > 1 ? "\"; filename=\"blob" : ""))
                    .append("\"\r\nContent-Type: " + parts[i + 1] + "\r\n\r\n" + parts[i + 2].replace('\'', '"')
                            + "\r\n");
        }
        return client.send(path, "multipart/form-data; boundary=e", body + "--e--\r\n")
                .summary();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            /view => {'name': 'a', 'admin': true} => Account[name=a, admin=false]
            /view => name=a&admin=1 => Account[name=a, admin=false]
            /counted => {} => 422 present:present_count head:head_count
            """)
    void viewsAndRulesOfTheApplicationApply(String path, String input, String answer) {
        assertThat(send(path, input)).isEqualTo(answer);
    }

    @Test
    void adviceChecksDecodesAndCleansABodyAndNoFormPassesItBy() {
        UnaryOperator<String> signed = json -> "signed:"
                + Base64.getEncoder().encodeToString(json.replace('\'', '"').getBytes(StandardCharsets.UTF_8));

        assertThat(client.json("/signed", signed.apply("{'text': ' ab '}")).summary())
                .isEqualTo("Signed[text=ab]");
        assertThat(client.json("/signed", signed.apply("{'text': ' 1 '}")).summary())
                .isEqualTo("422 text:alphabet");
        assertThat(client.json("/signed/input", signed.apply("{'text': 'a', 'secret': 1}"))
                        .summary())
                .isEqualTo("{text=a}");
        assertThat(client.json("/signed", "{'text': 'ab'}").status()).isEqualTo(401);
        assertThat(client.form("/signed", "text=ab").status()).isEqualTo(415);
        assertThat(client.json("/signed?text=ab", "").status()).isEqualTo(415);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            {'byId': {'1': 'USER', '01': 'ADMIN'}} => 422 byId[01]:ambiguous
            {'byId': {'1': 'USER', '2': 'ADMIN', 'x': 'USER'}} => 422 byId[2]:in byId[x]:type
            {'byId': {'1': 'USER', '02': 'EDITOR'}} => {1=USER, 2=EDITOR}
            {'kinds': ['USER', 'USER', 'EDITOR']} => [USER, EDITOR]
            {'shouted': {'kind': 'USER', 'KIND': 'ADMIN'}} => 422 shouted.kind:ambiguous
            {'shouted': {'KIND': 'ADMIN'}} => 422 shouted.KIND:in
            {'role': {'kind': 'USER'}, 'byCode': 2} => 422 byCode.kind:in
            {'byCode': 1} => Role[kind=EDITOR]
            """)
    void noValueArrivesInPlaceOfTheOneThatWasJudged(String input, String answer) {
        assertThat(send("/roles", input)).isEqualTo(answer);
    }

    @Test
    void aConstructorThatDropsRepeatsHidesNoItem() {
        assertThat(send("/roles", "{'kinds': ['USER', 'USER', 'ADMIN']}")).isEqualTo("422 kinds[2]:in");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            /patch => {} => 422 title:required
            /patch => {'title': null} => 422 title:required
            /patch => {'title': 'sale'} => 422 price:required_if
            /patch => {'title': 'sale', 'price': 5} => JsonNullable[sale] JsonNullable[5] 0
            /patch => {'title': 'a', 'note': null} => 422 note:required
            /patch => {'title': 'a', 'copies': 0} => 422 copies:min printer:required_with
            /patch => title=a&copies=2&printer=p => JsonNullable[a] JsonNullable.undefined 2
            /subtyped => {'deduced': {'radius': 1}} => 422 deduced.layer:required
            /subtyped => {'deduced': {'side': 1}} => [Square[side=1, layer=0]]
            /subtyped => {'wrapped': {'dog': {}}, 'paired': ['dog', {}]} => 422 wrapped.age:required paired.age:required
            /subtyped => {'wrapped': {'dog': {'age': '07'}}, 'paired': ['dog', {'age': 12}]} => [Dog[age=7], Dog[age=12]]
            /subtyped => {'external': {}, 'species': 'dog'} => 422 external.age:required
            /subtyped => species=dog&external[age]=03 => [Dog[age=3]]
            /subtyped => {'pack': [{'is': 'dog', 'age': 10}, {'is': 'dog'}, {'is': 'cat'}]} => 422 pack[1].age:required pack[2]:type
            /rows => {'rows': [null]} => 422 rows[0].sku:required
            /rows => rows[0][sku]=a&rows[4]= => 422 rows[4].sku:required
            /rows => {'optional': [null]} => [null]
            """)
    void whatWasLeftOutIsMissingWhateverTheObjectHoldsForIt(String path, String input, String answer) {
        assertThat(send(path, input)).isEqualTo(answer);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            ?from=09.03.2031&amount=1,234.5 => 2031-03-09 1234.5
            ?from=09.03.1931&amount=999 => 422 from:after amount:min
            ?from=31.02.2031&amount=x&price=x => 422 from:type amount:type price:type
            ?price=1.50&prices=1,2&email=a@b.co&side=left => Money[cents=150] [Money[cents=1], Money[cents=2]] Email[address=a@b.co] LEFT
            ?ids=1,2,3&pages=4,5&kinds=USER,ADMIN&tags=a,b => [1, 2, 3] [4, 5] [USER, ADMIN] [a,b]
            ?ids=1,x,9 => 422 ids[1]:type ids[2]:max
            ?count=1+2&day=3/9/31 => 422 count:type day:type
            /7 => 7
            /7?id=8&q=%3Cb%3Ea => 8 a
            """)
    void theTextOfAQueryReachesSpringsFormatters(String query, String answer) {
        assertThat(get("/search" + query)).isEqualTo(answer);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            theme=<b>light => [true, light, [all], [], null, []]
            _news=on&_topics=1&_theme=1&_other=1 => [false, null, [], [], null, []]
            _news=on&news=true&_topics=1&topics[]=a&!theme=plain => [true, plain, [a], [], null, []]
            roles[0]=a&roles[1]=b&town.name=Ulm&grants[0]=all => [true, dark, [all], [a, b], Ulm, []]
            """)
    void aFormIsBoundAsSpringsBinderWould(String form, String answer) {
        assertThat(client.form("/settings", form).summary()).isEqualTo(answer);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/list", "/list/valid"})
    void theWholeMayBeAList(String path) {
        assertThat(send(path, "[{'sku': 'a', 'code': '007'}]")).isEqualTo("[Row[sku=a, code=7]]");
        assertThat(client.form(path, "[3][sku]=a").summary()).isEqualTo("[Row[sku=a, code=null]]");
        assertThat(send(path, "[{'code': 7}, null]"))
                .isEqualTo("422 [0].sku:required [0].code:digits [1].sku:required");
        assertThat(client.json(path, "[{}]").each("message")).containsExactly("The [0].sku field is required.");
        assertThat(send(path, "{}")).startsWith("400").contains("must be an array, but is an object");
    }

    @Test
    void theConstraintsOfAListParameterApply() {
        assertThat(send("/list/valid", "[{'sku': 'a'}, {'sku': 'b'}, {'sku': 'c'}]"))
                .isEqualTo("422 rows:size");
    }

    @Test
    void aPartMayHoldJson() {
        String json = "application/json";
        assertThat(parts("/part", "row", json, "{'sku': 'a', 'code': '007'}")).isEqualTo("Row[sku=a, code=7] null");
        assertThat(parts("/part", "row.json", json, "{'sku': 'a'}", "other", json, "{}"))
                .isEqualTo("422 sku:required");
        assertThat(parts("/part", "row", "text/plain", "{}"))
                .startsWith("415")
                .contains("The part row is of type text/plain");
        assertThat(parts("/part", "other", json, "{}")).startsWith("400");
        assertThat(parts(
                        "/upload",
                        "row.json",
                        json,
                        "{'sku': 'a'}",
                        "rows",
                        json,
                        "[{'sku': 'b'}]",
                        "note",
                        json,
                        "{}",
                        "file.json",
                        json,
                        "{}"))
                .isEqualTo("Row[sku=a, code=null] [Row[sku=b, code=null]] {} true");
        assertThat(parts("/upload", "row", json, "{'code': 'x'}")).isEqualTo("422 row.sku:required row.code:type");
    }

    @Test
    void anUnreadableBodyNamesItsCauseOutsideEveryScope() {
        assertThat(client.json("/rows", "{'rows': ").summary())
                .startsWith("400")
                .contains("Malformed JSON", "ends too early");
        assertThat(client.send("/rows", "text/csv", "a").summary())
                .startsWith("415")
                .contains("is of type text/csv");
    }

    @Test
    void aNumberStaysAsItWasWritten() {
        assertThat(send("/bulk", "{'texts': [1e400, 1E+400, 1.50, -0.0]}")).isEqualTo("[1e400, 1E+400, 1.50, -0.0]");
    }

    @Test
    void aLargeBodyHasAllItsFaultsInASmallAnswer() {
        String key = "k".repeat(40_000);
        Sender.Answer keyed = client.json("/bulk", "{'groups': {'" + key + "': [" + "0,".repeat(2000) + "'x']}}");
        Sender.Answer heavy = client.json(
                "/bulk", "{'data': '" + "AAAA".repeat(1_000_000) + "', 'ids': [" + "'x',".repeat(299) + "'x']}");

        assertThat(keyed.each("rule")).hasSize(100).containsOnly("min");
        assertThat(keyed.body().length()).isLessThan(key.length());
        assertThat(heavy.each("field")).hasSize(100).endsWith("ids[99]");
    }
}
