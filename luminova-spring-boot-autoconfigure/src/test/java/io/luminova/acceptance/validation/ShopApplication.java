package io.luminova.acceptance.validation;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.luminova.routing.Route;
import io.luminova.routing.Verb;
import io.luminova.testing.TestApplication;
import io.luminova.upload.UploadedFile;
import io.luminova.validation.Input;
import io.luminova.validation.RuleSet;
import io.luminova.validation.RuleSets;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotNull;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.BindParam;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.LocaleResolver;
import org.springframework.web.servlet.i18n.AcceptHeaderLocaleResolver;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonNaming;

/** Each route answers with the object that it was given. */
@TestApplication
class ShopApplication {
    record Item(
            @Rules("required") String sku,
            @Rules("required") int qty) {}

    record Address(String postalCode) {}

    record Order(List<@Valid Item> items, Address address, Map<Integer, String> notes) {}

    @Bean
    static RuleSet order(RuleSets sets) {
        return sets.builder()
                .field("items.*.sku", "required")
                .field("items.*.qty", "nullable")
                .field("address", "nullable")
                .field("address.postal_code", "required")
                .field("notes.*", "string")
                .build();
    }

    @Route(value = "/order/set", methods = Verb.POST)
    String orderBySet(@Validate("order") Order order) {
        return order.toString();
    }

    @Route(value = "/order/input", methods = Verb.POST)
    String orderByInput(@Validate("order") Input input) {
        return input.as(Order.class).toString();
    }

    @Route(value = "/order/own", methods = Verb.POST)
    String order(@Validate Order order) {
        return order.toString();
    }

    @Route(value = "/order/valid", methods = Verb.POST)
    String validOrder(@Valid Order order) {
        return order.toString();
    }

    @Route(value = "/order/again", methods = Verb.POST)
    String orderAgain(@Validate("order") Input input, BindingResult errors) {
        return errors.getFieldError().getField() + " " + errors.getFieldValue("items[2].qty");
    }

    record Basket(Set<@Valid Item> items) {}

    @Route(value = "/basket", methods = Verb.POST)
    String basket(@Validate Basket basket) {
        return basket.toString();
    }

    @Validate
    static class Stock {
        @Rules("required")
        public int count;

        @Rules("required")
        public boolean listed;

        @Rules("required_if(listed, true)")
        public double price;

        @Rules("min(1)")
        public int batch = 10;
    }

    @Route(value = "/stock", methods = Verb.POST)
    String stock(@Validate Stock stock) {
        return stock.count + " " + stock.listed + " " + stock.price + " " + stock.batch;
    }

    record Line(long amount, LocalDate dueOn) {}

    @Validate("invoice")
    record Invoice(List<Line> lines) {}

    @Bean
    static RuleSet invoice(RuleSets sets) {
        return sets.builder()
                .field("lines.*.amount", "required")
                .field("lines.*.due_on", "nullable|date(dd/MM/yyyy)")
                .build();
    }

    @Route(value = "/invoice", methods = Verb.POST)
    String invoice(@Validate Invoice invoice) {
        return invoice.toString();
    }

    record Event(
            @Rules("nullable|date(dd/MM/yyyy)") LocalDate day,
            @Rules("nullable|date(dd/MM/yyyy)") String written,
            @Rules("nullable|date") LocalDateTime starts,
            @Rules("nullable|date") OffsetDateTime ends,
            @Rules("nullable|date") Optional<LocalDate> until,
            @Rules("nullable|date(yyyyMMdd)") Instant stamp,
            @Rules("nullable|in_array([a, b])") String hall,
            @Rules("boolean") boolean news,
            @Rules("is_value(true)") Boolean terms) {}

    @Bean
    static RuleSet event(RuleSets sets) {
        RuleSet.Builder builder = sets.builder();
        Arrays.stream(Event.class.getDeclaredFields())
                .forEach(field -> builder.field(
                        field.getName(), field.getAnnotation(Rules.class).value()));
        return builder.build();
    }

    @Route(value = "/event/own", methods = Verb.POST)
    String event(@Validate Event event) {
        return filled(event);
    }

    @Route(value = "/event/valid", methods = Verb.POST)
    String validEvent(@Valid Event event) {
        return filled(event);
    }

    static class Booking {
        @Rules("nullable|date(dd/MM/yyyy)")
        private LocalDate day;

        @Rules("nullable|maxsize(2)")
        private List<String> seats;

        public LocalDate getDay() {
            return day;
        }

        public void setDay(LocalDate day) {
            this.day = day;
        }

        public List<String> getSeats() {
            return seats;
        }

        public void setSeats(List<String> seats) {
            this.seats = seats;
        }
    }

    @Route(value = "/booking", methods = Verb.POST)
    String booking(@Valid Booking booking, @RequestParam @Rules("date(dd.MM.yyyy)") LocalDate paid) {
        return booking.getDay() + " " + booking.getSeats() + " " + paid;
    }

    @Route(value = "/event/set", methods = Verb.POST)
    String eventBySet(@Validate("event") Event event) {
        return filled(event);
    }

    @Route(value = "/event/input", methods = Verb.POST)
    String eventByInput(@Validate("event") Input input) {
        return filled(input.as(Event.class));
    }

    @Route(value = "/event/get", methods = Verb.POST)
    String eventDay(@Validate("event") Input input) {
        return input.get("day") + " " + input.get("day", LocalDate.class) + " " + input.get("news", boolean.class);
    }

    private static String filled(Record record) {
        return record.toString()
                .replaceAll("^\\w+\\[|\\w+=(null|false|Optional.empty)(, )?|]$", "")
                .replaceAll(", $", "");
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Numbers(
            Byte small,
            Float ratio,
            Double exact,
            Integer count,
            Boolean flag,
            String text,
            int[] list,
            LocalDate day) {}

    @Route(value = "/numbers", methods = Verb.POST)
    String numbers(@Validate Numbers numbers) {
        return filled(numbers);
    }

    record Review(String title, int stars, @NotNull @Max(9) Integer pageCount) {
        @AssertTrue
        boolean isTitled() {
            return !title.isEmpty();
        }
    }

    @Bean
    static RuleSet review(RuleSets sets) {
        return sets.builder()
                .field("title", "required")
                .field("stars", "nullable|numeric|between(1,5)")
                .field("page_count", "nullable")
                .build();
    }

    @Route(value = "/review", methods = Verb.POST)
    String review(@Validate("review") Review review) {
        return review.toString();
    }

    @Route(value = "/review/input", methods = Verb.POST)
    String reviewByInput(@Validate("review") Input input) {
        return input.as(Review.class).toString();
    }

    record Person(
            @Rules("required|email") String email,
            Integer age,
            LocalDate born,
            @Rules("max(3)") String code) {}

    record StrictPerson(
            @Rules("required") String name, @Rules("email") String email, Integer age) {
        StrictPerson {
            Objects.requireNonNull(name);
        }
    }

    @Route(value = "/person", methods = Verb.POST)
    String person(@Validate Person person) {
        return person.toString();
    }

    @Route(value = "/person/valid", methods = Verb.POST)
    String validPerson(@Valid Person person) {
        return person.toString();
    }

    @Route(value = "/person/strict", methods = Verb.POST)
    String strictPerson(@Validate StrictPerson person) {
        return person.toString();
    }

    @Validate
    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    record Login(
            @Rules("required") String newPassword,
            @Rules("equals(newPassword)") String onceMore) {}

    record Profile(
            @JsonProperty("photo_url") @JsonAlias("picture") @BindParam("photo") @Rules("required|url")
            String photoUrl,

            @JsonProperty("log_ins") List<@Valid Login> logins,
            @JsonProperty("v1.0") String version,
            @JsonIgnore boolean isAdmin) {}

    @Route(value = "/profile", methods = Verb.POST)
    String profile(@Validate Profile profile) {
        return profile.toString();
    }

    @Route(value = "/profile/body", methods = Verb.POST)
    String profileBody(@Valid @RequestBody Login login) {
        return login.toString();
    }

    @Route(value = "/profile/bodies", methods = Verb.POST)
    String profileBodies(@RequestBody List<@Valid Login> logins) {
        return logins.toString();
    }

    record Photo(@BindParam("photo_url") @Rules("url") String photoUrl) {}

    @Route(value = "/profile/form", methods = Verb.POST)
    String profileForm(@Valid Photo photo) {
        return photo.toString();
    }

    @Bean
    static RuleSet versions(RuleSets sets) {
        return sets.builder()
                .field("v1\\.0", "required|digit")
                .field("hosts.a\\.b.port", "digit")
                .build();
    }

    @Route(value = "/versions", methods = Verb.POST)
    String versions(@Validate("versions") Input input) {
        return input.get("v1\\.0") + " " + input.get("hosts[a.b].port", Integer.class);
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes(@JsonSubTypes.Type(value = Card.class, name = "card"))
    interface Payment {}

    record Card(@Rules("required") int lastDigits) implements Payment {}

    static class Town {
        @Rules("required")
        public int zipCode;
    }

    @JsonDeserialize(builder = Gift.Builder.class)
    record Gift(String cardText) {
        static class Builder {
            private String text;

            Builder withCardText(String given) {
                text = given;
                return this;
            }

            Gift build() {
                return new Gift(text);
            }
        }
    }

    @JsonDeserialize(using = Coupon.Reader.class)
    record Coupon(String rawCode) {
        static class Reader extends ValueDeserializer<Coupon> {
            @Override
            public Coupon deserialize(JsonParser parser, DeserializationContext context) {
                JsonNode tree = context.readTree(parser);
                return new Coupon(tree.get("raw_code").asString());
            }
        }
    }

    static class Checkout {
        @Valid
        public Payment payment;

        @Valid
        @JsonUnwrapped(prefix = "town_")
        public Town town;

        public Gift gift;
        public Coupon coupon;
    }

    @Route(value = "/checkout", methods = Verb.POST)
    String checkout(@Validate Checkout checkout) {
        return checkout.payment + " " + checkout.town.zipCode + " " + checkout.gift + " " + checkout.coupon;
    }

    record Page(@Rules("required") MultipartFile scan) {}

    record Dossier(
            String title, @Rules("required") MultipartFile cover, List<UploadedFile> extras, List<@Valid Page> pages) {
        String show() throws IOException {
            StringBuilder shown = new StringBuilder(title + " " + new String(cover.getBytes(), StandardCharsets.UTF_8));
            for (UploadedFile extra : Objects.requireNonNullElse(extras, List.<UploadedFile>of())) {
                shown.append(" " + extra.getIndex() + ":" + new String(extra.getContent(), StandardCharsets.UTF_8));
            }
            if (pages != null) {
                pages.forEach(page -> shown.append(" " + page.scan().getOriginalFilename()));
            }
            return shown.toString();
        }
    }

    @Bean
    static RuleSet dossier(RuleSets sets) {
        return sets.builder()
                .field("title", "nullable")
                .field("cover", "required")
                .field("extras.*", "required")
                .field("pages.*.scan", "required")
                .build();
    }

    @Route(value = "/dossier/own", methods = Verb.POST)
    String dossier(@Validate Dossier dossier) throws IOException {
        return dossier.show();
    }

    @Route(value = "/dossier/set", methods = Verb.POST)
    String dossierBySet(@Validate("dossier") Dossier dossier) throws IOException {
        return dossier.show();
    }

    @Route(value = "/dossier/input", methods = Verb.POST)
    String dossierByInput(@Validate("dossier") Input input) throws IOException {
        return input.as(Dossier.class).show();
    }

    @Route(value = "/dossier/valid", methods = Verb.POST)
    String validDossier(@Valid Dossier dossier) throws IOException {
        return dossier.show();
    }

    record Avatar(@Rules("required") UploadedFile cover) {}

    @Route(value = "/avatar/valid", methods = Verb.POST)
    String validAvatar(@Valid Avatar avatar) {
        return avatar.cover().getName();
    }

    @Route(value = "/avatar/input", methods = Verb.POST)
    String avatarByInput(@Validate("dossier") Input input) {
        return input.get("cover", UploadedFile.class).getName();
    }

    record Mailing(
            List<@Rules(value = "email", message = "counted") String> to,
            List<@Email(message = "{counted}") String> copies,
            List<Integer> ids) {}

    @Route(value = "/mailing/own", methods = Verb.POST)
    void mailing(@Validate Mailing mailing) {}

    @Route(value = "/mailing/valid", methods = Verb.POST)
    void validMailing(@Valid @RequestBody Mailing mailing) {}

    @Route(value = "/mailing/list", methods = Verb.POST)
    void mailingList(@RequestBody List<@Rules(value = "email", message = "counted") String> to) {}

    /** How many messages of the code "counted" were made, and so how many violations were kept. */
    @Bean
    static AtomicInteger worded() {
        return new AtomicInteger();
    }

    @Bean
    static MessageSource messageSource(AtomicInteger worded) {
        StaticMessageSource messages = new StaticMessageSource() {
            @Override
            protected String resolveCodeWithoutArguments(String code, Locale locale) {
                worded.addAndGet(code.equals("counted") ? 1 : 0);
                return super.resolveCodeWithoutArguments(code, locale);
            }
        };
        messages.addMessages(
                Map.of(
                        "luminova.validation.type", "{field} hat die falsche Art.",
                        "luminova.validation.required", "{field} fehlt.",
                        "luminova.validation.equals", "{field} muss {0} gleichen.",
                        "luminova.validation.field.age", "Alter",
                        "luminova.validation.field.items.*.qty", "Menge",
                        "luminova.validation.field.new_password", "Kennwort",
                        "luminova.validation.field.once_more", "Wiederholung"),
                Locale.GERMAN);
        return messages;
    }

    @Bean
    static LocaleResolver localeResolver() {
        return new AcceptHeaderLocaleResolver() {
            @Override
            public Locale resolveLocale(HttpServletRequest request) {
                return "de".equals(request.getQueryString()) ? Locale.GERMAN : Locale.ENGLISH;
            }
        };
    }
}
