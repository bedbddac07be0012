package io.luminova.validation.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import io.luminova.routing.PostRoute;
import io.luminova.testing.RunningServer;
import io.luminova.testing.Sender;
import io.luminova.validation.RuleSet;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import java.io.IOException;
import java.io.Writer;
import java.time.LocalDate;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverters;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.json.JsonMapper;

/** {@code @Validate} under the message converters that an application may have in place of Boot's. */
@ExtendWith(OutputCaptureExtension.class)
class JsonConverterTest {
    record User(
            @Rules("required") String userName,
            Boolean admin,
            @Rules("nullable|date_format:d/m/Y") LocalDate born,
            Integer age) {}

    static class Users {
        @PostRoute("/users")
        void add(@Validate User user, Writer answer) throws IOException {
            answer.write(user.toString());
        }
    }

    @JsonIgnoreProperties("admin")
    interface WithoutAdmin {}

    static class OwnMapper {
        @Bean
        JacksonJsonHttpMessageConverter converter() {
            JacksonJsonHttpMessageConverter converter =
                    new JacksonJsonHttpMessageConverter(JsonMapper.builder().addMixIn(User.class, WithoutAdmin.class));
            converter.setSupportedMediaTypes(List.of(MediaType.APPLICATION_JSON, MediaType.TEXT_PLAIN));
            return converter;
        }
    }

    @Test
    void theConvertersOwnMapperAndMediaTypesApply() {
        try (RunningServer server = RunningServer.start(Users.class, OwnMapper.class)) {
            Sender client = Sender.to(server);
            String closed = "User[userName=a, admin=null, born=null, age=null]";

            assertThat(client.json("/users", "{'userName': 'a', 'admin': true}").summary())
                    .isEqualTo(closed);
            assertThat(client.form("/users", "userName=a&admin=1").summary()).isEqualTo(closed);
            assertThat(client.send("/users", "text/plain", "{\"userName\": \"a\"}")
                            .summary())
                    .isEqualTo(closed);
        }
    }

    static class OwnReading {
        @Bean
        JacksonJsonHttpMessageConverter converter() {
            return new JacksonJsonHttpMessageConverter() {
                @Override
                public Object read(ResolvableType type, HttpInputMessage body, Map<String, Object> hints)
                        throws IOException {
                    User user = (User) super.read(type, body, hints);
                    return new User(user.userName(), false, user.born(), user.age());
                }

                @Override
                protected ObjectReader customizeReader(ObjectReader reader, JavaType type) {
                    return reader.with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
                }
            };
        }
    }

    @Test
    void aConverterWithReadingCodeOfItsOwnGetsTheAcceptedData() {
        try (RunningServer server = RunningServer.start(Users.class, OwnReading.class)) {
            Sender client = Sender.to(server);

            assertThat(client.json("/users", "{'user_name': 'Zoe', 'admin': true, 'born': '09/03/2031'}")
                            .summary())
                    .isEqualTo("User[userName=Zoe, admin=false, born=2031-03-09, age=null]");
            assertThat(client.json("/users", "{'age': 'x', 'other': 1}").summary())
                    .isEqualTo("422 userName:required age:type other:unknown");
        }
    }

    static class Jackson2 implements WebMvcConfigurer {
        @Override
        @SuppressWarnings("removal") // What such an application has.
        public void configureMessageConverters(HttpMessageConverters.ServerBuilder converters) {
            converters.withJsonConverter(
                    new org.springframework.http.converter.json.MappingJackson2HttpMessageConverter());
        }
    }

    record Tagged(
            @com.fasterxml.jackson.databind.annotation.JsonDeserialize(as = LinkedList.class)
            List<String> tags) {}

    static class Tags {
        @PostRoute("/tags")
        void add(@Validate Tagged tagged) {}
    }

    @Test
    void jackson2IsReportedAndStopsTheStartWhereItsAnnotationsWouldBeSkipped(CapturedOutput log) {
        try (RunningServer server = RunningServer.start(Users.class, Jackson2.class)) {
            assertThat(Sender.to(server).json("/users", "{}").summary()).isEqualTo("422 userName:required");
        }
        assertThat(log)
                .contains(
                        "the settings of org.springframework.http.converter.json.MappingJackson2HttpMessageConverter do not apply");
        assertThatThrownBy(() -> RunningServer.start(Tags.class, Jackson2.class))
                .hasMessageContainingAll("Tags.add", "Tagged has Jackson 2's @JsonDeserialize");
    }

    static class Named {
        @Bean
        static RuleSet user() {
            return RuleSet.builder()
                    .field("user_name", "required")
                    .field("terms", "accepted")
                    .build();
        }

        @PostRoute("/named")
        String add(@Validate("user") User user) {
            return user.userName();
        }
    }

    @Test
    void aNamedSetHidesNoUnknownKeyFromAMapperThatRefusesThem() {
        try (RunningServer server = RunningServer.start(
                RunningServer.application(Named.class),
                "spring.jackson.deserialization.fail-on-unknown-properties=true")) {
            Sender client = Sender.to(server);

            assertThat(client.json("/named", "{'user_name': 'a', 'terms': true, 'age': 1}")
                            .summary())
                    .isEqualTo("a");
            assertThat(client.json("/named", "{'user_name': 'a', 'terms': true, 'other': 1}")
                            .summary())
                    .isEqualTo("422 other:unknown");
            assertThat(client.form("/named", "user_name=a&terms=1&_csrf=x").summary())
                    .isEqualTo("a");
        }
    }
}
