package io.luminova.integration.aot.library;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.Group;
import io.luminova.routing.Handler;
import io.luminova.routing.Middleware;
import io.luminova.routing.Prefix;
import io.luminova.routing.Route;
import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.RouteError;
import io.luminova.routing.Verb;
import io.luminova.testing.Jvm;
import io.luminova.testing.TestApplication;
import io.luminova.upload.UploadResult;
import io.luminova.upload.UploadedFile;
import io.luminova.upload.Uploader;
import io.luminova.validation.NamedRule;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import io.luminova.validation.Violation;
import jakarta.validation.Valid;
import java.util.List;
import java.util.Optional;
import org.springframework.aot.AotDetector;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.PropertySource;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.function.ServerResponse;

/** An application that has Luminova reach it by reflection in every way. */
@TestApplication
@AutoConfigurationPackage
@Import({Library.Books.class, Library.Pages.class, Library.Checks.class, Library.Tasks.class, Library.Shelves.class})
@PropertySource("classpath:io/luminova/integration/aot/library.properties")
public class Library {
    public static void main(String[] arguments) {
        String json = "Content-Type: application/json";
        Jvm.serve(
                Library.class,
                wire -> List.of(
                        wire.send("GET /aot"),
                        wire.send("GET /books/7"),
                        wire.send("GET /books/7?banned"),
                        wire.send("GET /about"),
                        wire.send("GET /hooks/x"),
                        wire.sendBody("POST /books", "{\"isbn\":\"978-1\",\"author\":{\"name\":\"Ann\"}}", json),
                        wire.sendBody("POST /books", "{\"isbn\":\"1\",\"author\":{\"name\":\"\"}}", json),
                        wire.sendBody("POST /loans", "{\"days\":3}", json),
                        wire.sendBody("POST /loans", "{\"days\":4}", json),
                        wire.sendBody(
                                "POST /covers",
                                "text",
                                "Content-Type: text/plain",
                                "Content-Disposition: attachment; filename=a.txt")));
    }

    @Bean
    static NamedRule isbn() {
        return NamedRule.of("isbn", "No ISBN.", value -> value.toString().startsWith("978"));
    }

    @Bean
    static RouteConfigurer routes() {
        return router -> {
            router.get("/about", "Pages::about");
            router.get(
                    "/aot", request -> ServerResponse.ok().body(String.valueOf(AotDetector.useGeneratedArtifacts())));
        };
    }

    public record Book(int id, List<Chapter> chapters) {}

    public record Chapter(String title) {}

    public record NewBook(
            @Rules("required|isbn") String isbn, @Valid Author author) {}

    public record Author(
            @Rules("required|callback(Checks::isWelcome)") String name) {}

    @Validate("loan")
    public record Loan(int days) {}

    public record About(String text) {}

    public record Failed(int status, List<String> rules) {}

    /** No handler takes it. */
    public static class Imported {
        @Rules("email")
        String contact;

        @Rules("required")
        String getSource() {
            return contact;
        }
    }

    public record Unrelated(String text) {}

    public interface Catalogue {
        @Route("/books/(:int)")
        ResponseEntity<Book> show(int id, Shelves shelves);
    }

    public static class Shelves {
        String firstChapter = "One";
    }

    @Prefix(value = "/(:root)", onError = @Handler(type = Errors.class, method = "onError"))
    public static class Books implements Catalogue {
        @Override
        public ResponseEntity<Book> show(int id, Shelves shelves) {
            return ResponseEntity.ok(new Book(id, List.of(new Chapter(shelves.firstChapter))));
        }

        @Route(value = "/books/(:root)", middleware = Middleware.BEFORE)
        boolean guard(@RequestParam Optional<String> banned) {
            return banned.isEmpty();
        }

        @Route(value = "/books", methods = Verb.POST)
        String add(@Valid @RequestBody NewBook book) {
            return book.author().name();
        }

        @Route(value = "/loans", methods = Verb.POST)
        int lend(@Valid @RequestBody Loan loan) {
            return loan.days();
        }

        @Route(value = "/covers", methods = Verb.POST)
        UploadResult cover(@RequestBody UploadedFile file, Uploader uploader) {
            return uploader.upload(file).orThrow();
        }
    }

    public static class Pages {
        About about() {
            return new About("us");
        }

        String unused() {
            return "";
        }
    }

    public static class Checks {
        boolean isWelcome(String name) {
            return !name.equals("Nobody");
        }
    }

    @Group("books")
    public static class Tasks {
        @Route("count")
        int count() {
            return 0;
        }
    }

    /** No bean. */
    public static class Errors {
        private final Shelves shelves;

        Errors(Shelves shelves) {
            this.shelves = shelves;
        }

        Failed onError(RouteError error) {
            requireNonNull(shelves);
            return new Failed(
                    error.status(),
                    error.violations().stream().map(Violation::rule).toList());
        }
    }

    /** No bean, and named only in properties. */
    public static class Outside {
        @Autowired
        Shelves lost;

        static String onHookError() {
            return "no such hook";
        }

        static boolean isOdd(Number number) {
            return number.intValue() % 2 == 1;
        }
    }
}
