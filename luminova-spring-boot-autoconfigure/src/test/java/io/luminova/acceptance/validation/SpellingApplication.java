package io.luminova.acceptance.validation;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import io.luminova.routing.Route;
import io.luminova.routing.Verb;
import io.luminova.testing.TestApplication;
import io.luminova.validation.RuleSet;
import io.luminova.validation.RuleSets;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import io.luminova.validation.rule.value.BeanProperties;
import jakarta.validation.Valid;
import java.sql.Timestamp;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.Year;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TimeZone;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.RequestParam;

/** Properties whose Java values no longer show how they were sent. Each route answers with those that are filled. */
@TestApplication
class SpellingApplication {
    enum Stock {
        @JsonProperty("in-stock")
        IN,
        @JsonProperty("sold-out")
        OUT
    }

    enum Level {
        LOW(1),
        MID(2),
        HIGH(3);

        private final int code;

        Level(int code) {
            this.code = code;
        }

        @JsonValue
        int code() {
            return code;
        }
    }

    enum State {
        DRAFT,
        PUBLISHED
    }

    @JsonFormat(shape = JsonFormat.Shape.NUMBER)
    enum Floor {
        GROUND,
        FIRST
    }

    record Values(
            @Rules("nullable|date_format:Y-m-d") Date old,
            @Rules("nullable|date") Date anyOld,
            @Rules("nullable|date") java.sql.Date sql,
            @Rules("nullable|date_format:d/m/Y H:i") Timestamp stamp,
            @Rules("nullable|date_format:d/m/Y") LocalDate born,
            @Rules("nullable|date_format:jS F Y") LocalDate feast,
            @Rules("nullable|date|after:2000-01-01") LocalDate due,
            @Rules("nullable|date_format:Y-m-d H:i") LocalDateTime at,
            @Rules("nullable|date") LocalDateTime any,
            @Rules("nullable|date_format:H:i") LocalTime time,
            @Rules("nullable|date") YearMonth period,
            @Rules("nullable|in:in-stock") Stock stock,
            @Rules("nullable|in:1,2") Level level,
            @Rules("nullable|in:DRAFT") State state,
            @Rules("nullable|integer|min:0") State rank,
            @Rules("nullable|integer|min:0") Floor floor,

            @Rules("nullable|integer|min:0") @JsonFormat(shape = JsonFormat.Shape.NUMBER)
            State step,

            @Rules("nullable|integer|between:1,7") DayOfWeek day,
            @Rules("nullable|integer|between:1,12") Month month,
            @Rules("nullable|digits:4") Year year,
            @Rules("nullable|integer|min:1900") Year since,
            @Rules("nullable|timezone") TimeZone zone,
            @Rules("nullable|decimal:2") Double price,
            @Rules("nullable|digits:5") Integer zip,
            @Rules("nullable|integer|min:18") Integer age,
            @Rules("nullable|string|max:9") String text,
            @Rules("nullable|uuid") UUID id,
            @Rules("nullable|numeric") Float ratio,
            @Rules("nullable|numeric") Double exact,
            @Rules("nullable|array|in:in-stock") List<Stock> stocks) {}

    @Bean
    static RuleSet values(RuleSets sets) {
        RuleSet.Builder builder = sets.builder();
        Arrays.stream(Values.class.getDeclaredFields())
                .forEach(field -> builder.field(
                        field.getName(), field.getAnnotation(Rules.class).value()));
        return builder.build();
    }

    @Route(value = "/own", methods = Verb.POST)
    String own(@Validate Values values) {
        return filled(values);
    }

    @Route(value = "/set", methods = Verb.POST)
    String set(@Validate("values") Values values) {
        return filled(values);
    }

    record Row(
            @Rules("nullable|date_format:d/m/Y") LocalDate day,
            @Rules("nullable|digits:3") int code) {}

    @Validate("visit")
    record Visit(LocalDate dueOn, Stock stock, String note) {}

    @Bean
    static RuleSet visit(RuleSets sets) {
        return sets.builder()
                .field("due_on", "nullable|date_format:d/m/Y")
                .field("note", "required_if:stock,sold-out")
                .build();
    }

    record Nested(
            List<@Valid Row> rows,
            Set<@Valid Row> unordered,
            Set<@Rules("in:in-stock") Stock> stocks,
            Map<@Rules("alpha_dash|max:3") String, @Rules("date_format:d/m/Y") LocalDate> days,
            @Rules("nullable|date_format:d/m/Y") Optional<LocalDate> maybe,
            List<@Valid Visit> visits,
            @Rules("nullable|not_in:PUBLISHED") State state,
            @Rules("nullable|min:18") Integer age,
            @Rules("nullable|in_array([IN])") Stock named,
            @Rules("nullable|string") String loose,
            @Rules("nullable|date(dd/MM/yyyy)") LocalDate day,
            @JsonFormat(pattern = "dd.MM.yyyy") Date formatted) {}

    @Route(value = "/nested", methods = Verb.POST)
    String nested(@Validate Nested nested) {
        return filled(nested);
    }

    static class Member {
        @Rules("boolean")
        private boolean isActive;

        @JsonProperty
        private final List<String> roles = new ArrayList<>();

        @Rules("nullable|date_format:d/m/Y")
        private LocalDate born;

        @Rules("nullable|date_format:jS F Y")
        private Date joined;

        @Rules("nullable|date|after:2000-01-01")
        private LocalDate due;

        @Rules("nullable|date(dd/MM/yyyy)")
        private LocalDate paid;

        public boolean isActive() {
            return isActive;
        }

        public void setActive(boolean active) {
            isActive = active;
        }

        public List<String> getRoles() {
            return roles;
        }

        public LocalDate getBorn() {
            return born;
        }

        public void setBorn(LocalDate born) {
            this.born = born;
        }

        public Date getJoined() {
            return joined;
        }

        public void setJoined(Date joined) {
            this.joined = joined;
        }

        public LocalDate getDue() {
            return due;
        }

        public void setDue(LocalDate due) {
            this.due = due;
        }

        public LocalDate getPaid() {
            return paid;
        }

        public void setPaid(LocalDate paid) {
            this.paid = paid;
        }
    }

    @Route(value = "/member", methods = Verb.POST)
    String member(@Validate Member member) {
        return member.isActive() + " " + member.getRoles();
    }

    /** Answers with what a page would put into the field. */
    @Route(value = "/member/again", methods = Verb.POST)
    String again(@Valid Member member, BindingResult result, @RequestParam String show) {
        return result.getFieldValue(show) + (result.hasFieldErrors(show) ? " refused" : "");
    }

    record Address(@Rules("required") String postalCode) {}

    record Customer(
            @Rules("required") String firstName, @Valid Address billing, List<@Valid Address> others) {}

    @Route(value = "/customer", methods = Verb.POST)
    String customer(@Validate Customer customer) {
        return filled(customer);
    }

    @Bean
    static MessageSource messageSource() {
        StaticMessageSource messages = new StaticMessageSource();
        Map.of("first_name", "given name", "postal_code", "postcode", "others.*.postal_code", "other postcode")
                .forEach((field, label) ->
                        messages.addMessage("luminova.validation.field." + field, Locale.getDefault(), label));
        return messages;
    }

    private static String filled(Record record) {
        return Stream.of(record.getClass().getRecordComponents())
                .map(component -> BeanProperties.read(record, component.getName()))
                .filter(Objects::nonNull)
                .map(SpellingApplication::shown)
                .collect(Collectors.joining(" "));
    }

    @SuppressWarnings("JavaUtilDate") // The type under test.
    private static String shown(Object value) {
        if (value instanceof Date date && !(value instanceof java.sql.Date)) {
            return date.toInstant().toString();
        }
        return value instanceof TimeZone zone ? zone.getID() : value.toString();
    }
}
