package io.luminova.validation;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.autoconfigure.LuminovaValidationAutoConfiguration;
import jakarta.validation.Validator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.validation.autoconfigure.ValidationAutoConfiguration;

class RuleDialectTest {
    private final ApplicationContextRunner runner = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(
                    ValidationAutoConfiguration.class, LuminovaValidationAutoConfiguration.class));

    record Mail(
            @Rules("email|max(255)") String to,
            @Rules("email|max:255") String copy) {}

    @ParameterizedTest
    @CsvSource({
        "email, ada@localhost, true",
        "boolean, on, false",
        "integer, 007, false",
        "numeric, ' 5', true",
        "date, 9 March 2031, true",
        "url, javascript://example.org/, false"
    })
    void aRuleWithoutArgumentsMeansTheSameBesideAnyOther(String rule, String value, boolean laravel) {
        for (RuleDialect dialect : RuleDialect.values()) {
            List<Boolean> verdicts = Stream.of("", "|required_with(x)", "|required_with:x")
                    .map(beside -> RuleSet.builder()
                            .dialect(dialect)
                            .field("a", rule + beside)
                            .build())
                    .map(set -> set.validate(Map.of("a", value)).isValid())
                    .toList();
            boolean alone = (dialect == RuleDialect.LARAVEL) == laravel;

            assertThat(verdicts)
                    .as("%s", dialect)
                    .containsExactly(alone, alone, dialect == RuleDialect.AUTO ? laravel : alone);
        }
    }

    @Test
    void argumentsStillChooseTheirRule() {
        RuleSet.Builder limits = RuleSet.builder().field("value", "max(5)").field("length", "max:5");

        for (RuleDialect dialect : RuleDialect.values()) {
            assertThat(limits.dialect(dialect)
                            .build()
                            .validate(Map.of("value", 1984, "length", 1984))
                            .errors())
                    .extracting(Violation::field)
                    .containsExactly("value");
        }
    }

    @ParameterizedTest
    @CsvSource({"auto, 1", "laravel, 0", "luminova, 2"})
    void thePropertyCoversAnnotationsNamedSetsAndTheBeansBuilder(String dialect, int refused) {
        Map<String, String> input = Map.of("to", "ada@localhost", "copy", "ada@localhost");

        runner.withPropertyValues(
                        "luminova.validation.dialect=" + dialect,
                        "luminova.validation.rule-sets.mail.rules.to=email|max(255)",
                        "luminova.validation.rule-sets.mail.rules.copy=email|max:255")
                .run(context -> {
                    RuleSets sets = context.getBean(RuleSets.class);
                    RuleSet.Builder builder =
                            sets.builder().fields(sets.get("mail").rules());

                    assertThat(context.getBean(Validator.class).validate(new Mail("ada@localhost", "ada@localhost")))
                            .hasSize(refused);
                    assertThat(sets.get("mail").validate(input).errors()).hasSize(refused);
                    assertThat(builder.build().validate(input).errors()).hasSize(refused);
                    assertThat(builder.dialect(RuleDialect.AUTO)
                                    .build()
                                    .validate(input)
                                    .errors())
                            .hasSize(1);
                });
    }

    @Test
    void anUnknownDialectStopsTheStart() {
        runner.withPropertyValues("luminova.validation.dialect=symfony")
                .run(context ->
                        assertThat(context).getFailure().hasStackTraceContaining("luminova.validation.dialect"));
    }
}
