package io.luminova.acceptance.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.acceptance.examples.SignupFormTest.FirstStep.Signup;
import io.luminova.routing.GetRoute;
import io.luminova.routing.PostRoute;
import io.luminova.routing.Prefix;
import io.luminova.testing.Chromium;
import io.luminova.testing.ManualPage;
import io.luminova.testing.RunningServer;
import io.luminova.testing.Wire;
import io.luminova.validation.Input;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import io.luminova.validation.ValidationFailedException;
import io.luminova.validation.form.FormPage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.thymeleaf.autoconfigure.ThymeleafAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseBuilder;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseType;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;

/** Follows {@code docs/forms.md}, with the template and the script as that page shows them. */
class SignupFormTest {
    private static final String VALID = "email=bea@example.com&password=long enough&terms=true";

    @TempDir
    static Path templates;

    private static RunningServer server;
    private static int port;

    @Controller
    static class FirstStep {
        record Signup(
                @Rules("required|email|unique:users,email") String email,
                @Rules("required|string|min:8") String password,
                @Rules("nullable|integer|min:18") Integer age,
                @Rules("accepted") boolean terms) {}

        @GetRoute(value = "/signup", name = "signup")
        String form(Model model) {
            model.addAttribute("signup", Input.of(Map.of()));
            return "signup";
        }
    }

    record Users(List<Signup> added) {
        void add(Signup signup) {
            if (signup.email().endsWith("@example.org")) {
                throw ValidationFailedException.of("email", "We cannot write to this address.");
            }
            added.add(signup);
        }
    }

    @Controller
    @Prefix(value = "/back", relative = true)
    record SecondStep(Users users) {
        @PostRoute("/signup")
        String signUp(@Validate(view = "signup") Signup signup) {
            users.add(signup);
            return "redirect:/welcome";
        }
    }

    @Controller
    record LastStep(Users users) {
        @PostRoute("/signup")
        String signUp(@Validate(view = "signup", live = true) Signup signup) {
            users.add(signup);
            return "redirect:/welcome";
        }
    }

    @Controller
    @Prefix(value = "/errors", relative = true)
    static class OtherWays {
        @PostRoute("/signup")
        String signUp(@Validate Signup signup, BindingResult errors) {
            return errors.hasErrors() ? "signup" : "redirect:/welcome";
        }

        @PostRoute("/set")
        String named(@Validate(value = "signup", view = "signup") Input input) {
            return "redirect:/welcome";
        }
    }

    @ImportAutoConfiguration(ThymeleafAutoConfiguration.class)
    @Import({FirstStep.class, SecondStep.class, LastStep.class, OtherWays.class})
    static class Site {
        @Bean
        Users users() {
            return new Users(new CopyOnWriteArrayList<>());
        }

        @Bean
        DataSource database() {
            DataSource database = new EmbeddedDatabaseBuilder()
                    .generateUniqueName(true)
                    .setType(EmbeddedDatabaseType.H2)
                    .build();
            new JdbcTemplate(database)
                    .execute("create table users (email varchar(80)); insert into users values ('ada@example.com')");
            return database;
        }
    }

    @BeforeAll
    static void start() throws IOException {
        ManualPage page = ManualPage.read("forms.md");
        Files.writeString(
                templates.resolve("signup.html"),
                String.join("", page.blocks("html").subList(0, 2)));
        List<String> properties = new ArrayList<>(page.properties(0));
        properties.add("spring.thymeleaf.prefix=" + templates.toUri());
        properties.add("luminova.validation.rule-sets.signup.rules.email=required|email|unique:users,email");
        properties.add("luminova.validation.rule-sets.signup.rules.age=nullable|integer|min:18");
        server = RunningServer.start(RunningServer.application(Site.class), properties.toArray(String[]::new));
        port = server.wire().port();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static List<Signup> added() {
        return server.context().getBean(Users.class).added();
    }

    @Test
    void theFirstFormIsEmpty() {
        FormPage page = FormPage.of(server.send("GET /signup"));

        assertThat(page.html()).contains("action=\"/signup\"", "name=\"age\"");
        assertThat(page.fields()).isEmpty();
        assertThat(page.texts().values()).containsOnly("");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/back/signup", "/signup", "/errors/signup", "/errors/set"})
    void anInvalidFormComesBackWithoutItsPassword(String path) {
        FormPage page = FormPage.post(port, path, "email=ada@example.com&password=long enough&age=abc&terms=on");

        assertThat(page.status()).isEqualTo(path.equals("/errors/signup") ? 200 : 422);
        assertThat(page.fields()).isEqualTo("email=ada@example.com&age=abc&terms=true");
        assertThat(page.texts().get("email-error")).contains("taken");
        assertThat(page.texts().get("age-error")).startsWith("The age field");
    }

    @Test
    void aValidFormArrivesTrimmedUnlessTheHandlerRefusesIt() {
        assertThat(FormPage.post(port, "/back/signup", "email= cy@example.com &password= long enough&terms=true")
                        .status())
                .isEqualTo(302);
        assertThat(added()).contains(new Signup("cy@example.com", " long enough", null, true));
        assertThat(FormPage.post(port, "/back/signup", VALID.replace(".com", ".org"))
                        .texts())
                .containsEntry("email-error", "We cannot write to this address.");
    }

    @Test
    @Tag("servers")
    void theScriptShowsAnErrorWhileTheVisitorTypesAndTakesItAwayAgain() {
        ChromeDriver browser = Chromium.start();
        try {
            // A lookup then waits until the page has what it asks for.
            browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(30));
            browser.get("http://127.0.0.1:" + port + "/signup");

            browser.findElement(By.name("email")).sendKeys("ada@example.com");
            browser.findElement(By.xpath("//p[@id='email-error'][contains(., 'taken')]"));
            assertThat(browser.findElement(By.id("password-error")).getText()).isEmpty();

            browser.findElement(By.name("email")).sendKeys(".au");
            browser.findElement(By.xpath("//p[@id='email-error'][. = '']"));
            assertThat(added()).extracting(Signup::email).doesNotContain("ada@example.com.au");
        } finally {
            browser.quit();
        }
    }

    @Test
    void aLiveRequestAddsNobody() {
        Wire.Reply reply = server.wire()
                .sendBody(
                        "POST /signup", VALID, "Precognition: true", "Content-Type: application/x-www-form-urlencoded");

        assertThat(reply.status()).isEqualTo(204);
        assertThat(added()).extracting(Signup::email).doesNotContain("bea@example.com");
    }
}
