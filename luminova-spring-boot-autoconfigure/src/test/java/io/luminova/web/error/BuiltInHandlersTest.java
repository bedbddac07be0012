package io.luminova.web.error;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.GetRoute;
import io.luminova.routing.PostRoute;
import io.luminova.routing.Route;
import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.RouteError;
import io.luminova.testing.RunningServer;
import io.luminova.testing.Wire;
import io.luminova.text.Language;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.validation.Valid;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.autoconfigure.context.MessageSourceAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatusCode;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MaxUploadSizeExceededException;
import org.springframework.web.multipart.support.MissingServletRequestPartException;
import org.springframework.web.server.ResponseStatusException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class BuiltInHandlersTest {
    private static final String JSON = "Content-Type: application/json";
    private static final String GERMAN = "Accept-Language: de-AT";
    private static final String ENGLISH = "Accept-Language: en";

    private static RunningServer server;

    record Item(@Rules("required") String sku, Integer unitCount) {}

    record Order(@Rules("required") String firstName, @Valid List<Item> items) {}

    @RestController
    @ImportAutoConfiguration(MessageSourceAutoConfiguration.class)
    static class Shop {
        @PostRoute("/(:alphabet)/orders")
        void order(String scope, @Validate Order order) {}

        @PostRoute("/(:alphabet)/valid")
        void valid(String scope, @Valid @RequestBody Order order) {}

        @GetRoute("/(:alphabet)/fail")
        void fail(String scope, @RequestParam int status) {
            throw status == 500
                    ? new IllegalStateException("secret")
                    : new ResponseStatusException(HttpStatusCode.valueOf(status), status == 410 ? "Sold out." : null);
        }

        @Route(value = "/own/(:root)", error = true)
        Map<String, String> own(RouteError error) {
            return Map.of("own", error.detail());
        }

        @Bean
        RouteConfigurer scopes() {
            return router -> router.onError("/code/(:root)", "laravel");
        }

        @Bean
        Filter refusing() {
            return (request, response, chain) -> {
                if (((HttpServletRequest) request).getRequestURI().endsWith("/filtered")) {
                    ((HttpServletResponse) response).sendError(401);
                } else {
                    chain.doFilter(request, response);
                }
            };
        }
    }

    @BeforeAll
    static void start() {
        server = RunningServer.start(
                RunningServer.application(Shop.class),
                "luminova.contexts.api.on-error=laravel",
                "luminova.contexts.web.on-error=page",
                "luminova.languages=de,fr",
                "luminova.validation.readable-names=true",
                "luminova.validation.max-body-size=200B",
                "luminova.validation.max-depth=4",
                "luminova.validation.max-values=20",
                "spring.messages.basename=languages/messages");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @ParameterizedTest
    @CsvSource({"/api/orders", "/api/valid", "/code/orders"})
    void laravelListsTheErrorsByField(String path) {
        Wire.Reply reply = server.wire().sendBody("POST " + path, "{\"items\":[{}]}", JSON, ENGLISH);

        assertThat(reply.header("Content-Type")).isEqualTo("application/json");
        assertThat(reply.summary()).isEqualTo("""
                422 {"message":"The first name field is required. (and 1 more error)","errors":\
                {"firstName":["The first name field is required."],\
                "items.0.sku":["The items[0].sku field is required."]}}""");
    }

    @ParameterizedTest
    @CsvSource({
        "/api/nothing, 404, Nothing was found at this address.",
        "/api/orders, 405, Method 'GET' is not supported.",
        "/api/filtered, 401, This address needs authentication.",
        "/api/fail?status=410, 410, Sold out.",
        "/api/fail?status=500, 500, The server could not complete the request."
    })
    void laravelGivesAnyOtherFailureAMessage(String path, int status, String message) {
        assertThat(server.send("GET " + path, ENGLISH, "Accept: text/html").summary())
                .isEqualTo(status + " {\"message\":\"" + message + "\"}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            application/json                   | application/problem+json
            application/problem+json           | application/problem+json
            application/json, text/plain, */*  | application/problem+json
            application/json, text/html;q=0    | application/problem+json
            application/json, text/html;q=0.1  | text/html
            application/json;q=0               | text/html
            text/html, */*;q=0.8               | text/html
            */*                                | text/html
            image/png                          | text/html
            not a type                         | text/html
            """)
    void pageGivesAClientOfJsonAProblem(String accept, String type) {
        for (String path : List.of("/nothing", "/filtered")) {
            Wire.Reply reply = server.send("GET " + path, "Accept: " + accept);

            assertThat(reply.header("Content-Type")).startsWith(type);
            assertThat(reply.body()).startsWith(type.equals("text/html") ? "<!doctype" : "{\"status\":40");
            assertThat(reply.headers().getVary()).containsOnlyOnce("Accept", "Accept-Language");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            /nothing           | de | de | Nicht gefunden   | Unter dieser Adresse wurde nichts gefunden.
            /filtered          | de | de | Nicht angemeldet | Für diese Adresse ist eine Anmeldung erforderlich.
            /a/fail?status=410 | de | de | Nicht mehr verfügbar | Sold out.
            /a/fail?status=423 | de | de | Fehler           | Die Anfrage wurde abgelehnt.
            /a/fail?status=429 | en | en | Too Many Requests | There have been too many requests. Try again later.
            /a/fail?status=423 | en | en | Locked           | The request was refused.
            /nothing           | es | en | Not Found        | Nothing was found at this address.
            /nothing           | fr | fr | Perdu            | Il n&#39;y a &lt;rien&gt; ici.
            /nothing           | pl | pl | Nie znaleziono   | Nothing was found at this address.
            """)
    void thePageIsInTheVisitorsLanguage(String path, String asked, String lang, String title, String detail) {
        assertThat(server.send("GET " + path, "Accept-Language: " + asked).body())
                .contains("<html lang=\"" + lang + "\">", "</span> " + title + "</h1>", "<p>" + detail + "</p>");
    }

    @Test
    void aValueThatDoesNotConvertIsRefusedInTheVisitorsLanguage() {
        String order = "{\"items\":[{\"sku\":\"a\",\"unitCount\":\"many\"}]}";
        JsonNode body = json(server.wire().sendBody("POST /api/orders", order, JSON, GERMAN));

        assertThat(body.get("message").asString())
                .isEqualTo("Das Feld first name ist erforderlich. (und 1 weiterer Fehler)");
        assertThat(body.get("errors").get("items.0.unitCount").get(0).asString())
                .isEqualTo("Das Feld items[0].unit count hat einen Wert der falschen Art.");
    }

    @Test
    void theApplicationsNameForAFieldStaysAsWritten() {
        assertThat(server.wire()
                        .sendBody("POST /api/orders", "{}", JSON, "Accept-Language: fr")
                        .body())
                .contains("Le champ Prénom est obligatoire.");
    }

    @Test
    void theApplicationsHandlerGetsTheTranslatedDetail() {
        assertThat(server.send("GET /own/nothing", GERMAN).body())
                .isEqualTo("{\"own\":\"Unter dieser Adresse wurde nichts gefunden.\"}");
    }

    /** Fails when Spring or the library rewords a detail, which would then stay English. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET /api/orders          | ''                | Die Methode GET wird nicht unterstützt.
            GET /api/fail            | ''                | Der erforderliche Parameter status fehlt.
            GET /api/fail?status=x   | ''                | Der Wert für status hat die falsche Form
            GET /api/fail?status=%zz | ''                | Das Formular oder die Abfrage hat zu viele Felder
            POST /api/valid          | ''                | Der Inhalt der Anfrage fehlt
            POST /api/valid          | {x                | Der Inhalt der Anfrage ist in Zeile 1, Spalte 2 kein
            POST /api/valid          | []                | Der Inhalt der Anfrage hat in Zeile 1
            POST /api/valid          | {"items":1}       | Der Inhalt der Anfrage hat für items in Zeile 1
            POST /api/orders         | {"a":[[[[[1]]]]]} | Die Eingabe ist tiefer als 4 Ebenen
            POST /api/orders         | {"a":[1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1]} | Die Eingabe hat mehr als 20 Werte.
            """)
    void theDetailsOfSpringAndTheLibraryAreTranslated(String line, String body, String detail) {
        assertThat(json(server.wire().sendBody(line, body, JSON, GERMAN))
                        .get("message")
                        .asString())
                .startsWith(detail);
    }

    @Test
    void detailsThatNeedMoreSetUpHaveTheirLineToo() {
        assertThat(server.wire()
                        .sendBody("POST /api/orders", " ".repeat(201), JSON, GERMAN)
                        .body())
                .contains("größer als 200 Byte");
        assertThat(Language.english().texts().values())
                .contains(
                        PathTooComplexException.DETAIL,
                        new MaxUploadSizeExceededException(1).getBody().getDetail(),
                        new MissingServletRequestPartException("{0}").getBody().getDetail());
    }

    private static JsonNode json(Wire.Reply reply) {
        return JsonMapper.shared().readTree(reply.body());
    }
}
