package io.luminova.validation.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.routing.PostRoute;
import io.luminova.testing.RunningServer;
import io.luminova.testing.Sender;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import jakarta.validation.constraints.Size;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.validation.Validator;
import org.springframework.validation.beanvalidation.LocalValidatorFactoryBean;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** {@code @Validate} judges its object with the validator that the application has given Spring MVC. */
class ObjectValidatorTest {
    record Person(
            @Rules("required") String firstName,
            @Size(max = 4, message = "{long}") String lastName) {}

    static class People {
        @PostRoute("/people")
        String add(@Validate Person person) {
            return person.firstName();
        }
    }

    static class Reserving implements WebMvcConfigurer {
        @Override
        public Validator getValidator() {
            return Validator.forInstanceOf(Person.class, (person, errors) -> {
                if ("root".equals(person.lastName())) {
                    errors.rejectValue("lastName", "reserved", "That name is taken.");
                }
            });
        }
    }

    static class Worded implements WebMvcConfigurer {
        @Override
        public Validator getValidator() {
            StaticMessageSource messages = new StaticMessageSource();
            messages.addMessage("long", Locale.getDefault(), "Too long.");
            LocalValidatorFactoryBean validator = new LocalValidatorFactoryBean();
            validator.setValidationMessageSource(messages);
            return validator;
        }
    }

    @Test
    void aSpringValidatorRunsBesideTheConstraints() {
        try (RunningServer server = RunningServer.start(People.class, Reserving.class)) {
            Sender client = Sender.to(server);

            assertThat(client.json("/people", "{'last_name': 'root'}").summary())
                    .isEqualTo("422 firstName:required last_name:reserved");
            assertThat(client.form("/people", "firstName=a&lastName=b").summary())
                    .isEqualTo("a");
        }
    }

    @Test
    void aJakartaValidatorTakesThePlaceOfBoots() {
        try (RunningServer server = RunningServer.start(People.class, Worded.class)) {
            assertThat(Sender.to(server)
                            .form("/people", "firstName=a&lastName=Lovelace")
                            .each("message"))
                    .containsExactly("Too long.");
        }
    }
}
