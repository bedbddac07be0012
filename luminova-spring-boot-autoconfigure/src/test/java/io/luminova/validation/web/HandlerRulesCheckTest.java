package io.luminova.validation.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.autoconfigure.LuminovaValidationAutoConfiguration;
import io.luminova.validation.Input;
import io.luminova.validation.RuleSyntaxException;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

class HandlerRulesCheckTest {
    private final WebApplicationContextRunner runner = new WebApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(LuminovaValidationAutoConfiguration.class))
            .withPropertyValues("luminova.validation.rule-sets.post.rules.title=required");

    record Line(@Rules("requird") String sku) {}

    record Cart(Cart parent, Map<String, List<Line>> lines) {}

    record Unconfirmed(
            String password, @Rules("equals(password)") String confirm) {}

    record Defaulted(@Rules("default(x)") String name) {}

    interface Handlers {
        void nested(Optional<Cart> cart);

        void unconfirmed(Unconfirmed form);

        void defaulted(Defaulted[] forms);

        void parameter(@Rules("min(a)") String text);

        void element(List<@Rules("emial") String> list);

        void sibling(String a, @Rules("equals(a)") String b);

        void unknownSet(@Validate("psot") Input input);

        void bareInput(Input input);

        void text(@Validate("post") String body);
    }

    @RestController
    static class Carts {
        @PostMapping("/carts")
        void add(@RequestBody Cart cart) {}
    }

    @ParameterizedTest
    @CsvSource({
        "nested,Did you mean required?", "unconfirmed,needs @Validate on the class", "defaulted,changes the value",
                "parameter,must be a number",
        "element,Did you mean email?", "sibling,reads another field", "unknownSet,Did you mean post?",
                "bareInput,needs the name of a rule set",
        "text,must be an Input"
    })
    void aMistakeOnAHandlerFromAnySourceStopsTheStart(String name, String cause) {
        Method method = Arrays.stream(Handlers.class.getMethods())
                .filter(each -> each.getName().equals(name))
                .findFirst()
                .orElseThrow();
        HandlerMethod handler = new HandlerMethod(new Object(), method);

        runner.withBean(HandlerMethodSource.class, () -> () -> List.of(handler))
                .run(context -> assertThat(context).getFailure().hasMessageContaining(cause));
    }

    @Test
    void aMistakeOnAPlainControllerStopsTheStart() {
        runner.withBean(RequestMappingHandlerMapping.class)
                .withBean(Carts.class)
                .run(context -> assertThat(context)
                        .getFailure()
                        .isInstanceOf(RuleSyntaxException.class)
                        .hasMessageContainingAll("'sku'", Line.class.getName()));
    }
}
