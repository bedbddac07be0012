package io.luminova.integration.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.autoconfigure.LuminovaValidationAutoConfiguration;
import io.luminova.validation.NamedRule;
import io.luminova.validation.RuleDialect;
import io.luminova.validation.RuleSet;
import io.luminova.validation.declare.DeclaredRules;
import io.luminova.validation.rule.engine.RuleOutline;
import io.swagger.v3.oas.models.SpecVersion;
import io.swagger.v3.oas.models.media.Schema;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

class FieldTreeTest {
    private static Schema<?> schemaOf(RuleSet.Builder set) {
        Map<String, RuleOutline> outlines = new HashMap<>();
        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(LuminovaValidationAutoConfiguration.class))
                .withBean("set", RuleSet.class, set::build)
                .run(context ->
                        outlines.putAll(context.getBean(DeclaredRules.class).outlinesOf("set")));
        return FieldTree.of(outlines).schema(new Schemas(SpecVersion.V31), true, field -> null);
    }

    private static String patternOf(RuleSet.Builder set) {
        return Schemas.properties(schemaOf(set)).get("a").getPattern();
    }

    @Test
    void aSetIsDescribedInItsOwnDialectAndWithItsOwnRules() {
        RuleSet.Builder date = RuleSet.builder().field("a", "date");
        RuleSet.Builder alpha = RuleSet.builder().field("a", "alpha");

        assertThat(patternOf(date)).contains("[0-9]{4,}-");
        assertThat(patternOf(date.dialect(RuleDialect.LARAVEL))).isNull();
        assertThat(patternOf(alpha)).isNotNull();
        assertThat(patternOf(alpha.rule(NamedRule.of("alpha", "", value -> true))))
                .isNull();
    }

    @Test
    void aWildcardAtTheTopDescribesEveryMember() {
        Schema<?> input = schemaOf(RuleSet.builder().field("*", "required|integer"));

        assertThat(Schemas.properties(input)).isEmpty();
        assertThat(SchemaType.of((Schema<?>) input.getAdditionalProperties())).isEqualTo(SchemaType.INTEGER);
    }
}
