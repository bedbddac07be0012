package io.luminova.validation.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.autoconfigure.LuminovaValidationAutoConfiguration;
import io.luminova.validation.Input;
import io.luminova.validation.RuleSet;
import io.luminova.validation.RuleSyntaxException;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import jakarta.validation.Valid;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

@ExtendWith(OutputCaptureExtension.class)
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

    record Address(String postalCode, int floor) {}

    record Customer(String name, List<Address> addresses, Map<String, String> labels) {}

    record Counted(@Rules("required") int stock) {}

    static class Closed {
        @Rules("email")
        String email;
    }

    @Validate("customer")
    record Marked(List<Address> addresses) {}

    record Box(@Valid Counted content) {}

    record Shelf(List<Box> boxes, Address address) {}

    record Store(List<@Valid Box> boxes) {}

    interface Doubtful {
        void closed(@Validate Closed closed);

        void marked(@Validate Marked marked);

        void named(@Validate("customer") Customer customer);

        void bound(@Valid Counted counted);

        void read(@Validate Counted counted);

        void unreached(@Validate Shelf shelf);

        void reached(@Valid Store store);
    }

    private WebApplicationContextRunner withDoubtful(String name) {
        Method method = Arrays.stream(Doubtful.class.getMethods())
                .filter(each -> each.getName().equals(name))
                .findFirst()
                .orElseThrow();
        return runner.withBean(HandlerMethodSource.class, () -> () -> List.of(new HandlerMethod(new Object(), method)));
    }

    @Test
    void aNamedFieldThatFitsNoPropertyGetsAWarning(CapturedOutput output) {
        RuleSet customer = RuleSet.builder()
                .field("name", "required")
                .field("nickname", "string")
                .field("labels.home", "string")
                .field("addresses.*.postal_code", "digit")
                .field("addresses.*.postalcode", "digit")
                .field("addresses.*.floor", "nullable|integer")
                .build();

        withDoubtful("named")
                .withBean("customer", RuleSet.class, () -> customer)
                .run(context -> assertThat(context).hasNotFailed());

        assertThat(output.getOut().lines().filter(line -> line.contains("of rule set 'customer'")))
                .satisfiesExactly(
                        line -> assertThat(line)
                                .contains("'nickname'", "fits no property of Customer", "Doubtful.named"),
                        line -> assertThat(line).contains("'addresses.*.postalcode'", "Did you mean postalCode?"),
                        line -> assertThat(line).contains("'addresses.*.floor'", "holds 0 in place of null"));
    }

    @Test
    void rulesThatWouldNeverSeeTheirValueGetAWarning(CapturedOutput output) {
        withDoubtful("closed").run(context -> assertThat(context).hasNotFailed());
        withDoubtful("marked")
                .withBean("customer", RuleSet.class, () -> RuleSet.of(Map.of("addresses.*.zip", "digit")))
                .run(context -> assertThat(context).hasNotFailed());

        assertThat(output).contains("does not fill", "Closed.email", "'addresses.*.zip'", "no property of Marked");
    }

    @Test
    void requiredOnAPrimitiveGetsAWarningWhereItCannotFail(CapturedOutput output) {
        withDoubtful("read").run(context -> assertThat(context).hasNotFailed());
        assertThat(output).doesNotContain("cannot fail");

        withDoubtful("bound").run(context -> assertThat(context).hasNotFailed());
        assertThat(output).contains("Counted.stock cannot fail under @Valid");
    }

    @Test
    void rulesThatNoValidLeadsToGetAWarning(CapturedOutput output) {
        withDoubtful("reached").run(context -> assertThat(context).hasNotFailed());
        assertThat(output).doesNotContain("are not checked");

        withDoubtful("unreached").run(context -> assertThat(context).hasNotFailed());
        assertThat(output)
                .containsOnlyOnce("are not checked")
                .contains("Counted are not checked for", "Shelf.boxes. Add @Valid");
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
