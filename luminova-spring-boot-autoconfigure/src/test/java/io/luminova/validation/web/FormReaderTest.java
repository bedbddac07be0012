package io.luminova.validation.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.test.RouteMockMvc;
import io.luminova.validation.Validate;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** A form gives the object that Spring's binder gives. */
class FormReaderTest {
    /** As Lombok writes a class with both constructors. */
    public static class Account {
        private String role = "USER";
        private int size = 20;
        private Instant seen;
        private OffsetDateTime due;
        private Map<String, String> labels;

        public Account() {}

        public Account(String role, int size, Instant seen, OffsetDateTime due, Map<String, String> labels) {
            this.role = role;
            this.size = size;
            this.seen = seen;
            this.due = due;
            this.labels = labels;
        }

        public String getRole() {
            return role;
        }

        public void setSize(int size) {
            this.size = size;
        }

        public void setSeen(Instant seen) {
            this.seen = seen;
        }

        public void setDue(OffsetDateTime due) {
            this.due = due;
        }

        public Map<String, String> getLabels() {
            return labels;
        }

        public void setLabels(Map<String, String> labels) {
            this.labels = labels;
        }

        @Override
        public String toString() {
            return Arrays.asList(role, size, seen, due, labels).toString();
        }
    }

    @RestController
    static class Accounts {
        @PostMapping("/ours")
        String ours(@Validate Account account) {
            return account.toString();
        }

        @PostMapping("/springs")
        String springs(Account account) {
            return account.toString();
        }
    }

    private static final MockMvcTester MVC =
            MockMvcTester.create(RouteMockMvc.standaloneSetup(new Accounts()).build());

    @ParameterizedTest
    @CsvSource(quoteCharacter = '"', textBlock = """
            size, 3
            seen, 1700000000000
            due, 2031-03-09T10:15:00+02:00
            labels['a'], b
            """)
    void theObjectIsSprings(String field, String value) throws Exception {
        String springs = MVC.post()
                .uri("/springs")
                .formField(field, value)
                .exchange()
                .getResponse()
                .getContentAsString();

        assertThat(springs).startsWith("[USER");
        assertThat(MVC.post().uri("/ours").formField(field, value)).hasBodyTextEqualTo(springs);
    }
}
