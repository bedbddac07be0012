package io.luminova.validation.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.autoconfigure.LuminovaValidationAutoConfiguration;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.method.HandlerMethod;

class FormCheckTest {
    record Note(@Rules("required") String text) {}

    @Validate(view = "note")
    record Marked(String text) {}

    @Retention(RetentionPolicy.RUNTIME)
    @PreAuthorize("hasRole('ADMIN')")
    @interface Admin {}

    interface Handlers {
        @PreAuthorize("hasRole('ADMIN')")
        void secured(@Validate(live = true) Note note);

        @Admin
        void composed(@Validate(live = true) Note note);

        void onClass(@Validate(live = true) Note note);

        void text(@Validate(live = true) @RequestParam String text);

        void redirect(@Validate(view = "redirect:/note") Note note);

        void marked(@Validate Marked marked);
    }

    @Admin
    static class Admins {}

    @ParameterizedTest
    @CsvSource({
        "secured,would pass by @PreAuthorize",
        "composed,would pass by @PreAuthorize",
        "onClass,would pass by @PreAuthorize",
        "text,can have neither view nor live",
        "redirect,errors would not survive",
        "marked,apply only to a handler's parameter"
    })
    void anAnswerThatCouldNotKeepItsPromiseStopsTheStart(String name, String cause) {
        Method method = Stream.of(Handlers.class.getMethods())
                .filter(each -> each.getName().equals(name))
                .findFirst()
                .orElseThrow();
        HandlerMethod handler = new HandlerMethod(name.equals("onClass") ? new Admins() : new Object(), method);

        new WebApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(LuminovaValidationAutoConfiguration.class))
                .withBean(HandlerMethodSource.class, () -> () -> List.of(handler))
                .run(context -> assertThat(context).getFailure().hasMessageContaining(cause));
    }
}
