package io.luminova.validation.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.luminova.routing.GetRoute;
import io.luminova.routing.Middleware;
import io.luminova.routing.PostRoute;
import io.luminova.routing.Route;
import io.luminova.testing.Chromium;
import io.luminova.testing.RunningServer;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import io.luminova.validation.web.LiveApplication.Item;
import jakarta.validation.Valid;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.openqa.selenium.chrome.ChromeDriver;
import org.springframework.context.annotation.Bean;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;

/** The client laravel-precognition from npm, in a browser. {@code precognition-client.html} makes a form with it. */
@Tag("servers")
@ParameterizedClass
@EnumSource(PrecognitionClientTest.Origin.class)
class PrecognitionClientTest {
    private static final String VALID = "email: 'ada@example.com', name: 'Ada'";

    /** Where the form is sent, as seen from its page. */
    enum Origin {
        SAME,
        OTHER
    }

    record Signup(
            @Rules("required|email|unique:members,email") String email,
            @Rules("required|string|min:2") String name,
            @Rules("nullable|file|max:1") MultipartFile photo,
            List<@Valid Item> items) {}

    record Greeting(String message) {}

    @RestController
    static class Members {
        private final JdbcTemplate database;

        Members(DataSource source) {
            database = new JdbcTemplate(source);
            database.execute("create table members (email varchar)");
        }

        @Bean
        static DataSource dataSource() {
            return new DriverManagerDataSource("jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1");
        }

        @GetRoute(path = "/page", produces = "text/html")
        Resource page() {
            return new ClassPathResource("precognition-client.html");
        }

        @Route(value = "/api/members", middleware = Middleware.BEFORE)
        boolean guard(@RequestHeader(name = "X-Invited", defaultValue = "true") boolean invited) {
            return invited;
        }

        @PostRoute("/api/members")
        @CrossOrigin(originPatterns = "http://127.0.0.1:[*]")
        Greeting join(@Validate(live = true) Signup signup) {
            database.update("insert into members values (?)", signup.email());
            MultipartFile photo = signup.photo();
            return new Greeting(photo == null ? "Welcome" : "Welcome, with " + photo.getSize() + " bytes");
        }

        @PostRoute("/api/without-cors")
        Greeting joinHere(@Validate(live = true) Signup signup) {
            return join(signup);
        }

        @PostRoute("/api/not-live")
        @CrossOrigin
        Greeting joinAtOnce(@Validate Signup signup) {
            return join(signup);
        }
    }

    private static RunningServer home;
    private static RunningServer other;
    private static ChromeDriver browser;

    private final RunningServer server;
    private final JdbcTemplate database;

    PrecognitionClientTest(Origin origin) {
        server = origin == Origin.SAME ? home : other;
        database = server.context().getBean(Members.class).database;
    }

    @BeforeAll
    static void start() {
        home = site();
        other = site();
        browser = Chromium.start();
        browser.get(urlOf(home, "/page"));
    }

    private static RunningServer site() {
        return RunningServer.start(
                RunningServer.application(Members.class),
                "luminova.contexts.api.on-error=laravel",
                "spring.web.resources.static-locations=file:target/servers/node_modules/");
    }

    private static String urlOf(RunningServer site, String path) {
        return "http://127.0.0.1:" + site.wire().port() + path;
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.quit();
        }
        home.close();
        other.close();
    }

    @BeforeEach
    void startAfresh() {
        database.update("delete from members");
        openForm("/api/members", Map.of());
    }

    private void openForm(String path, Map<String, String> headers) {
        browser.executeScript("window.form = formFor(...arguments)", urlOf(server, path), headers);
    }

    private static String enter(String changes, String field) {
        return (String) browser.executeScript("return form.enter({" + changes + "}, arguments[0])", field);
    }

    private static String submit(String changes) {
        return (String) browser.executeScript("return form.submit({" + changes + "})");
    }

    @SuppressWarnings("unchecked")
    private static Map<String, List<String>> errors() {
        return (Map<String, List<String>>) browser.executeScript("return form.validator.errors()");
    }

    private List<String> members() {
        return database.queryForList("select email from members", String.class);
    }

    @Test
    void onlyTouchedFieldsHaveErrorsAndEachGoesWhenItIsMended() {
        assertThat(enter("email: 'ada'", "email")).isEqualTo("422");
        assertThat(errors()).containsOnly(entry("email", List.of("The email field must be a valid email address.")));

        assertThat(enter("name: 'A'", "name")).isEqualTo("422");
        assertThat(errors()).containsOnlyKeys("email", "name");

        assertThat(enter("email: 'ada@example.com'", "email")).isEqualTo("422");
        assertThat(errors()).containsOnlyKeys("name");

        assertThat(enter("name: 'Ada'", "name")).isEqualTo("204");
        assertThat(errors()).isEmpty();
        assertThat(browser.executeScript("return form.validator.valid().sort()"))
                .isEqualTo(List.of("email", "name"));
        assertThat(members()).isEmpty();
    }

    @Test
    void aWildcardStandsForThatFieldOfEveryRow() {
        assertThat(enter("items: [{sku: 'a b'}, {sku: 'b'}, {count: 0}]", "items.*.sku"))
                .isEqualTo("422");
        assertThat(errors()).containsOnlyKeys("items.0.sku", "items.2.sku");

        assertThat(enter("items: [{sku: 'a'}, {sku: 'b'}, {sku: 'c', count: 0}]", "items.*.sku"))
                .isEqualTo("204");
        assertThat(errors()).isEmpty();

        assertThat(enter("", "items.2.*")).isEqualTo("422");
        assertThat(errors()).containsOnlyKeys("items.2.count");
    }

    @Test
    void uniqueSeesWhatASubmitHasStored() {
        assertThat(enter(VALID, "email")).isEqualTo("204");
        assertThat(submit("")).isEqualTo("200 Welcome");

        assertThat(enter("name: 'Bea'", "name")).isEqualTo("422");

        assertThat(errors())
                .containsOnly(entry("email", List.of("The email field has a value that is already taken.")));
        assertThat(members()).containsExactly("ada@example.com");
    }

    @Test
    void aFileIsJudgedWithTheRowsBesideIt() {
        browser.executeScript("form.validator.validateFiles().touch('items.0.sku')");

        assertThat(enter(VALID + ", photo: file('a.txt', 1025), items: [{sku: 'a b', count: 1}]", "photo"))
                .isEqualTo("422");
        assertThat(errors()).containsOnlyKeys("photo", "items.0.sku");

        assertThat(enter("photo: file('b.txt', 1024), items: [{sku: 'a', count: 1}]", "photo"))
                .isEqualTo("204");
        assertThat(errors()).isEmpty();
        assertThat(members()).isEmpty();
        assertThat(submit("")).isEqualTo("200 Welcome, with 1024 bytes");
    }

    @Test
    void aGuardsRefusalReachesTheClientAndTellsNothingOfTheInput() {
        openForm("/api/members", Map.of("X-Invited", "false"));

        assertThat(enter("email: 'ada'", "email")).isEqualTo("403");
        assertThat(errors()).isEmpty();
    }

    @Test
    void aRefusedSubmitHasTheErrorsOfAllFields() {
        assertThat(submit("email: 'ada', items: [{sku: 'a', count: 0}]"))
                .isEqualTo("422 The email field must be a valid email address. (and 2 more errors)");

        assertThat(errors()).containsOnlyKeys("email", "name", "items.0.count");
        assertThat(members()).isEmpty();
    }

    @Test
    void aRouteThatIsNotLiveRefusesAndDoesNotRun() {
        openForm("/api/not-live", Map.of());

        assertThat(enter(VALID, "email")).isEqualTo("400");
        assertThat(members()).isEmpty();
    }

    @Test
    void withoutCorsOnlyTheOwnOriginIsServed() {
        openForm("/api/without-cors", Map.of());

        assertThat(enter(VALID, "email")).isEqualTo(server.equals(home) ? "204" : "HttpNetworkError: Failed to fetch");
    }
}
