package io.luminova.validation.web;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonView;
import io.luminova.routing.GetRoute;
import io.luminova.routing.PostRoute;
import io.luminova.testing.TestApplication;
import io.luminova.validation.Input;
import io.luminova.validation.NamedRule;
import io.luminova.validation.RuleSet;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import io.luminova.validation.rule.value.BeanProperties;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Size;
import java.io.IOException;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openapitools.jackson.nullable.JsonNullable;
import org.openapitools.jackson.nullable.JsonNullableJackson3Module;
import org.springframework.context.annotation.Bean;
import org.springframework.core.MethodParameter;
import org.springframework.format.FormatterRegistry;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.format.annotation.NumberFormat;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpStatus;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.mock.http.MockHttpInputMessage;
import org.springframework.web.bind.annotation.BindParam;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdviceAdapter;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;

/** An application that has set up how Spring reads, converts and validates. Each route answers with what it was given. */
@TestApplication
@RestController
class ReadingApplication implements WebMvcConfigurer {
    interface Client {}

    interface Admin {}

    record Account(
            @JsonView(Client.class) String name,
            @JsonView(Admin.class) boolean admin) {}

    @PostRoute("/view")
    String view(@Validate @JsonView(Client.class) Account account) {
        return account.toString();
    }

    record Signed(@Rules("required|alphabet") String text) {}

    /** Takes a body in Base64 under a signature, and strips the text that was read. */
    @ControllerAdvice
    static class Signatures extends RequestBodyAdviceAdapter {
        @Override
        public boolean supports(
                MethodParameter parameter, Type type, Class<? extends HttpMessageConverter<?>> converter) {
            return parameter.getExecutable().getName().startsWith("signed");
        }

        @Override
        public HttpInputMessage beforeBodyRead(
                HttpInputMessage body,
                MethodParameter parameter,
                Type type,
                Class<? extends HttpMessageConverter<?>> converter)
                throws IOException {
            String[] parts = new String(body.getBody().readAllBytes(), StandardCharsets.UTF_8).split(":", 2);
            if (!parts[0].equals("signed")) {
                throw new ResponseStatusException(HttpStatus.UNAUTHORIZED);
            }
            MockHttpInputMessage decoded =
                    new MockHttpInputMessage(Base64.getDecoder().decode(parts[1]));
            decoded.getHeaders().addAll(body.getHeaders());
            return decoded;
        }

        @Override
        public Object afterBodyRead(
                Object read,
                HttpInputMessage body,
                MethodParameter parameter,
                Type type,
                Class<? extends HttpMessageConverter<?>> converter) {
            if (read instanceof Map<?, ?> map) {
                map.keySet().removeIf("secret"::equals);
            }
            return read instanceof Signed signed ? new Signed(signed.text().strip()) : read;
        }
    }

    @PostRoute("/signed")
    String signed(@Validate @RequestBody Signed signed) {
        return signed.toString();
    }

    @Bean
    static RuleSet note() {
        return RuleSet.builder()
                .field("text", "required")
                .field("secret", "nullable")
                .build();
    }

    @PostRoute("/signed/input")
    String signedInput(@Validate("note") Input input) {
        return input.asMap().toString();
    }

    enum Kind {
        USER,
        EDITOR,
        ADMIN
    }

    record Roles(
            Map<Long, @Rules("in:USER,EDITOR") Kind> byId,
            List<@Rules("in:USER,EDITOR") Kind> kinds,
            @Valid Role role,
            @Valid Shouted shouted,

            @JsonDeserialize(using = RoleReader.class) @Valid
            Role byCode) {
        Roles {
            kinds = kinds == null ? null : kinds.stream().distinct().toList();
        }
    }

    record Role(@Rules("in:USER,EDITOR") Kind kind) {}

    @JsonFormat(with = JsonFormat.Feature.ACCEPT_CASE_INSENSITIVE_PROPERTIES)
    record Shouted(@Rules("in:USER,EDITOR") Kind kind) {}

    static class RoleReader extends ValueDeserializer<Role> {
        @Override
        public Role deserialize(JsonParser parser, DeserializationContext context) {
            return new Role(List.of(Kind.values()).get(parser.getIntValue()));
        }
    }

    @PostRoute("/roles")
    String roles(@Validate Roles roles) {
        return filled(roles);
    }

    @Bean
    static JacksonModule nullables() {
        return new JsonNullableJackson3Module();
    }

    @Validate
    static class Patch {
        @Rules("required")
        public JsonNullable<String> title = JsonNullable.undefined();

        @Rules("required_if:title,sale")
        public JsonNullable<Integer> price = JsonNullable.undefined();

        @Rules("sometimes|required")
        public String note;

        @Rules("sometimes|integer|min:1")
        public int copies;

        @Rules("required_with:copies")
        public String printer;
    }

    @PostRoute("/patch")
    String patch(@Validate Patch patch) {
        return patch.title + " " + patch.price + " " + patch.copies;
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.DEDUCTION)
    @JsonSubTypes({@JsonSubTypes.Type(Circle.class), @JsonSubTypes.Type(Square.class)})
    interface Figure {}

    record Circle(Integer radius, @Rules("required") int layer) implements Figure {}

    record Square(Integer side, int layer) implements Figure {}

    @JsonSubTypes(@JsonSubTypes.Type(value = Dog.class, name = "dog"))
    interface Pet {}

    record Dog(@Rules("required|digits:2") int age) implements Pet {}

    static class Subtyped {
        @Valid
        public Figure deduced;

        @Valid
        @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_OBJECT)
        public Pet wrapped;

        @Valid
        @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_ARRAY)
        public Pet paired;

        @Valid
        @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.EXTERNAL_PROPERTY, property = "species")
        public Pet external;

        @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "is")
        public List<@Valid Pet> pack;
    }

    @PostRoute("/subtyped")
    String subtyped(@Validate Subtyped all) {
        return Stream.of(all.deduced, all.wrapped, all.paired, all.external, all.pack)
                .filter(Objects::nonNull)
                .toList()
                .toString();
    }

    @Validate
    record Row(
            @Rules("required") String sku,
            @Rules("nullable|digits:3") Integer code) {}

    record Rows(List<@Valid Row> rows, List<@Rules("nullable") @Valid Row> optional) {}

    @PostRoute("/rows")
    String rows(@Validate Rows rows) {
        return filled(rows);
    }

    @PostRoute("/list")
    String list(@Validate List<Row> rows) {
        return rows.toString();
    }

    @PostRoute("/list/valid")
    String validList(@Validate @Size(max = 2) List<@Valid Row> rows) {
        return rows.toString();
    }

    @PostRoute("/part")
    String part(@Validate @RequestPart Row row, @Validate @RequestPart(required = false) Row other) {
        return row + " " + other;
    }

    record Upload(@Valid Row row, List<@Valid Row> rows, String note, MultipartFile file) {}

    @PostRoute("/upload")
    String upload(@Validate Upload upload) {
        return upload.row() + " " + upload.rows() + " " + upload.note() + " " + (upload.file() != null);
    }

    record Money(long cents) {}

    public record Email(String address) {}

    enum Side {
        LEFT,
        RIGHT
    }

    @Override
    public void addFormatters(FormatterRegistry registry) {
        registry.addConverter(String.class, Money.class, text -> new Money(Long.parseLong(text.replace(".", ""))));
        registry.addConverter(String.class, Side.class, text -> Side.valueOf(text.toUpperCase(Locale.ROOT)));
    }

    record Search(
            @DateTimeFormat(pattern = "dd.MM.yyyy") @Rules("nullable|date|after:2000-01-01")
            LocalDate from,

            @NumberFormat(pattern = "#,###.##") @Rules("nullable|numeric|min:1000")
            BigDecimal amount,

            Money price,
            List<Money> prices,
            Email email,
            Side side,
            List<@Rules("integer|max:5") Long> ids,
            @SuppressWarnings("ArrayRecordComponent") // An array is what is tested.
            int[] pages,
            Set<Kind> kinds,
            List<String> tags,
            Integer count,
            LocalDate day,
            Long id,
            @BindParam("q") String text) {}

    @GetRoute({"/search", "/search/{id}"})
    String search(@Validate Search search) {
        return filled(search).replaceAll("\\[I@\\w+", Arrays.toString(search.pages()));
    }

    static class Town {
        public String name;
    }

    static class Settings {
        public boolean news = true;
        public String theme = "dark";
        public List<String> topics = List.of("all");
        private final List<String> roles = new ArrayList<>();
        private final Town town = new Town();

        @JsonIgnore
        private final List<String> grants = new ArrayList<>();

        public List<String> getRoles() {
            return roles;
        }

        public Town getTown() {
            return town;
        }

        public List<String> getGrants() {
            return grants;
        }
    }

    @PostRoute("/settings")
    String settings(@Validate Settings settings) {
        return Arrays.asList(
                        settings.news,
                        settings.theme,
                        settings.topics,
                        settings.roles,
                        settings.town.name,
                        settings.grants)
                .toString();
    }

    /** Cleans values, as a filter against scripts does, and leaves the map of parameters alone. */
    @Bean
    static Filter cleaning() {
        return (request, response, chain) -> chain.doFilter(
                new HttpServletRequestWrapper((HttpServletRequest) request) {
                    @Override
                    public String[] getParameterValues(String name) {
                        String[] values = super.getParameterValues(name);
                        return values == null
                                ? null
                                : Stream.of(values)
                                        .map(value -> value.replace("<b>", ""))
                                        .toArray(String[]::new);
                    }
                },
                response);
    }

    record Counted(
            @Rules("present_count") int present,
            @Rules("head_count") int head) {}

    @Bean
    static NamedRule presentCount() {
        return positive("present_count");
    }

    @Bean
    static NamedRule headCount() {
        return positive("head_count");
    }

    private static NamedRule positive(String name) {
        return NamedRule.of(name, "The {field} field must be positive.", value -> !value.equals(0));
    }

    @PostRoute("/counted")
    String counted(@Validate Counted counted) {
        return counted.toString();
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Bulk(
            byte[] data,
            List<Integer> ids,
            List<String> texts,
            Map<String, List<@Rules("integer|min:1") Integer>> groups) {}

    @PostRoute("/bulk")
    String bulk(@Validate Bulk bulk) {
        return String.valueOf(bulk.texts());
    }

    private static String filled(Record record) {
        return Stream.of(record.getClass().getRecordComponents())
                .map(component -> BeanProperties.read(record, component.getName()))
                .filter(Objects::nonNull)
                .map(Object::toString)
                .collect(Collectors.joining(" "));
    }
}
