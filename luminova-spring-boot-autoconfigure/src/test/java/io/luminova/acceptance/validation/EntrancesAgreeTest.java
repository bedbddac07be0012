package io.luminova.acceptance.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;

import io.luminova.testing.TestApplication;
import io.luminova.validation.Input;
import io.luminova.validation.RuleSet;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import io.luminova.validation.ValidationFailedException;
import io.luminova.validation.Violation;
import io.luminova.validation.rule.engine.RuleOutline;
import io.luminova.validation.web.Violations;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Validation;
import jakarta.validation.ValidatorFactory;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.validator.HibernateValidator;
import org.hibernate.validator.HibernateValidatorConfiguration;
import org.hibernate.validator.cfg.ConstraintMapping;
import org.hibernate.validator.cfg.GenericConstraintDef;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.http.MediaType;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.WebApplicationContext;

@SpringBootTest
class EntrancesAgreeTest {
    @TestApplication
    @RestController
    static class Application {
        @PostMapping("/cases")
        String cases(@Validate("cases") Input input) {
            return input.toString();
        }
    }

    static class Holder {
        Object value;
    }

    @Autowired
    WebApplicationContext context;

    @DynamicPropertySource
    static void oneFieldForEachCase(DynamicPropertyRegistry properties) {
        for (RuleCase each : RuleCase.ALL) {
            properties.add("luminova.validation.rule-sets.cases.rules.f" + RuleCase.ALL.indexOf(each), each::rules);
        }
    }

    @ParameterizedTest
    @FieldSource("io.luminova.acceptance.validation.RuleCase#ALL")
    void allThreeEntrancesGiveTheListedVerdictAndTheSameErrors(RuleCase each) {
        String field = "f" + RuleCase.ALL.indexOf(each);
        RuleSet plain = RuleSet.of(Map.of(field, each.rules()));
        try (ValidatorFactory jakarta = withRulesOnHolder(each.rules())) {
            for (Object value : Stream.concat(each.accepted().stream(), each.refused().stream())
                    .toList()) {
                Map<String, Object> input = Collections.singletonMap(field, value);
                List<Violation> errors = plain.validate(input).errors();

                assertThat(errors.isEmpty())
                        .as("%s accepts <%s>", each, value)
                        .isEqualTo(each.accepted().contains(value));
                assertThat(overHttp(input, field))
                        .as("@Validate on <%s>", value)
                        .isEqualTo(errors);
                if (!each.mapOnly()) {
                    assertThat(onBean(jakarta, value, field))
                            .as("@Rules on <%s>", value)
                            .isEqualTo(errors);
                }
            }
        }
    }

    @Test
    void everyRuleAndAliasHasCases() {
        // What needs two fields, a missing one, a file or a database is tested elsewhere, and so are the refusals.
        String all = RuleCase.ALL.stream().map(RuleCase::rules).collect(Collectors.joining("|", "|", "|"));

        assertThat(RuleOutline.builtInNames())
                .filteredOn(name -> Stream.of("|", "(", ":").noneMatch(next -> all.contains("|" + name + next)))
                .filteredOn(
                        name -> RuleOutline.of(name + "(a)").readingOtherField().isEmpty())
                .containsExactlyInAnyOrder(
                        "filled",
                        "present",
                        "missing",
                        "exclude",
                        "file",
                        "image",
                        "mimes",
                        "mimetypes",
                        "extensions",
                        "dimensions",
                        "exists",
                        "unique",
                        "active_url",
                        "current_password",
                        "password");
    }

    private List<Violation> overHttp(Map<String, Object> input, String field) {
        Exception failure = MockMvcTester.from(context)
                .perform(post("/cases")
                        .contentType(MediaType.APPLICATION_JSON)
                        .content(RuleCase.JSON.writeValueAsBytes(input)))
                .getMvcResult()
                .getResolvedException();
        // The set's other required fields are always missing.
        return ((ValidationFailedException) failure)
                .violations().stream()
                        .filter(error -> error.field().equals(field))
                        .toList();
    }

    private static List<Violation> onBean(ValidatorFactory jakarta, Object value, String field) {
        Holder holder = new Holder();
        holder.value = value;
        return Violations.of(
                        new ConstraintViolationException(jakarta.getValidator().validate(holder)))
                .stream()
                .map(error ->
                        new Violation(field, error.rule(), error.message().replace("The value ", "The " + field + " ")))
                .toList();
    }

    private static ValidatorFactory withRulesOnHolder(String rules) {
        HibernateValidatorConfiguration configuration =
                Validation.byProvider(HibernateValidator.class).configure();
        ConstraintMapping mapping = configuration.createConstraintMapping();
        mapping.type(Holder.class)
                .field("value")
                .constraint(new GenericConstraintDef<>(Rules.class).param("value", rules));
        return configuration.addMapping(mapping).buildValidatorFactory();
    }
}
