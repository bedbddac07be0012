package io.luminova.validation.rule.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;

import io.luminova.routing.PostRoute;
import io.luminova.validation.Input;
import io.luminova.validation.RuleSet;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.http.MediaType;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MvcTestResult;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.WebApplicationContext;

/** The order of day and month, which depends on the visitor and on each field's format. */
@SpringBootTest(properties = "luminova.validation.rule-sets.trip.rules.day=date|max:40")
class DateRulesTest {
    @Configuration
    @EnableAutoConfiguration
    @Import(Trips.class)
    static class Application {}

    record Trip(@Rules("date|after:2000-01-01") LocalDate day) {}

    @Validate
    record Stay(
            @Rules("date_format:d/m/Y|before:ends_on") String startsOn,
            @Rules("date_format:m/d/Y") String endsOn) {}

    @RestController
    static class Trips {
        @PostRoute("/api/object")
        String object(@Validate Trip trip) {
            return trip.day().toString();
        }

        @PostRoute("/api/set")
        String set(@Validate("trip") Input input) {
            return String.valueOf(input.get("day", LocalDate.class));
        }

        @PostRoute("/api/stay")
        String stay(@Validate Stay stay) {
            return "booked";
        }
    }

    @Autowired
    WebApplicationContext context;

    private MvcTestResult send(String path, String locale, String json) {
        return MockMvcTester.from(context)
                .perform(post(path)
                        .locale(Locale.forLanguageTag(locale))
                        .contentType(MediaType.APPLICATION_JSON)
                        .content(json.replace('\'', '"')));
    }

    @ParameterizedTest
    @CsvSource({
        "en-GB, 09/03/2031, ambiguous",
        "de, 9/3/31, ambiguous",
        "fr, 09-03-31, ambiguous",
        "en-GB, 03/03/2031, 2031-03-03",
        "en-GB, 03/25/2031, 2031-03-25",
        "en-GB, 2031/03/09, 2031-03-09",
        "de, 09.03.2031, 2031-03-09",
        "en-GB, 25/03/2031, The day field",
        "en-US, 09/03/2031, 2031-09-03",
        "ja, 09/03/2031, 2031-09-03"
    })
    void aDateThatTheVisitorMayHaveMeantOtherwiseIsRefused(String locale, String sent, String answer) {
        for (String path : new String[] {"/api/object", "/api/set"}) {
            assertThat(send(path, locale, "{'day': '" + sent + "'}"))
                    .hasStatus(answer.startsWith("2031") ? 200 : 422)
                    .bodyText()
                    .contains(answer);
        }
    }

    @Test
    void aComparisonRefusesAnAmbiguousDateOnEitherSideUnlessAFormatSettlesIt() {
        RuleSet rules = RuleSet.of(Map.of("a", "after:b", "c", "date_format:d/m/Y|after:01/02/2031"));
        Map<String, String> ambiguous = Map.of("a", "09/03/2031", "b", "2031-01-01");
        assertThat(rules.validate(ambiguous).errors()).as("outside a request").isEmpty();

        LocaleContextHolder.setLocale(Locale.UK);
        try {
            assertThat(rules.validate(ambiguous).firstMessage()).startsWith("The a field is ambiguous");
            assertThat(rules.validate(Map.of("a", "2032-01-01", "b", "09/03/2031"))
                            .firstMessage())
                    .contains("with b, which is ambiguous");
            assertThat(rules.validate(Map.of("c", "09/03/2031")).errors()).isEmpty();
        } finally {
            LocaleContextHolder.resetLocaleContext();
        }
    }

    @Test
    void eachPropertyOfAnObjectIsReadInItsOwnFormat() {
        assertThat(send("/api/stay", "en", "{'startsOn': '01/06/2031', 'endsOn': '07/02/2031'}"))
                .hasBodyTextEqualTo("booked");
        assertThat(send("/api/stay", "en", "{'startsOn': '01/06/2031', 'endsOn': '02/07/2031'}"))
                .hasStatus(422);
    }
}
