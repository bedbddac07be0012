package io.luminova.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.luminova.acceptance.validation.SampleChecks;
import io.luminova.autoconfigure.LuminovaValidationAutoConfiguration;
import io.luminova.validation.web.Violations;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Validator;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.validation.autoconfigure.ValidationAutoConfiguration;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.ByteArrayResource;

/** Named sets and rule beans, in an application without a web server. */
class RuleSetsTest {
    private final ApplicationContextRunner runner = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(
                    ValidationAutoConfiguration.class, LuminovaValidationAutoConfiguration.class));

    @Configuration(proxyBeanMethods = false)
    static class OwnRules {
        @Bean
        NamedRule startsWith() {
            return NamedRule.withArguments("starts_with", "The {field} field must start with {0}.", arguments -> {
                String prefix = (String) arguments.get(0);
                return value -> value instanceof String text && text.startsWith(prefix);
            });
        }

        @Bean
        Predicate<String> unusedName() {
            return name -> !name.equals("sku-taken");
        }

        @Bean
        RuleSet product(RuleSets sets) {
            return sets.builder()
                    .field("sku", "required|starts_with(sku-)|callback(unusedName)")
                    .build();
        }
    }

    private ApplicationContextRunner withYaml(String sets) throws IOException {
        byte[] yaml = ("luminova.validation.rule-sets:\n" + sets.indent(2)).getBytes(StandardCharsets.UTF_8);
        PropertySource<?> source = new YamlPropertySourceLoader()
                .load("yaml", new ByteArrayResource(yaml))
                .get(0);
        return runner.withInitializer(
                context -> context.getEnvironment().getPropertySources().addLast(source));
    }

    @Test
    void fieldNamesAreReadIntactAndInOrder() throws IOException {
        withYaml("""
                newPost:
                  rules:
                    published_at: date
                    first_name: alphabet
                    firstName: digit
                    größe: numeric
                    名前: string
                    items.*.sku: required
                    "[tags.*]": alphanumeric
                    address: array
                    address.city: string|max(${longest:40})
                  messages:
                    "[tags.*.alphanumeric]": Plain tags only.
                    größe:
                      numeric: Eine Zahl, bitte.
                """).run(context -> {
            RuleSet set = context.getBean(RuleSets.class).get("newPost");

            assertThat(set.rules().keySet())
                    .containsExactly(
                            "published_at",
                            "first_name",
                            "firstName",
                            "größe",
                            "名前",
                            "items.*.sku",
                            "tags.*",
                            "address",
                            "address.city");
            assertThat(set.rules()).containsEntry("firstName", "digit").containsEntry("address.city", "string|max(40)");
            assertThat(set.validate(Map.of("größe", "x", "tags", List.of("!"))).errors())
                    .extracting(Violation::message)
                    .containsExactly("Eine Zahl, bitte.", "Plain tags only.");
        });
    }

    @Test
    void aKeyWithAPointIsReadFromYaml() throws IOException {
        withYaml("api.rules.v1\\.0: required|max:3")
                .run(context -> assertThat(context.getBean(RuleSets.class)
                                .get("api")
                                .validate(Map.of("v1.0", "abc"))
                                .orThrow())
                        .containsOnlyKeys("v1.0"));
    }

    @Test
    void theOtherFieldOfARuleIsTranslated() throws IOException {
        StaticMessageSource messages = new StaticMessageSource();
        messages.addMessage("luminova.validation.field.pin", LocaleContextHolder.getLocale(), "PIN code");
        withYaml("login.rules: {a: equals(pin), b: 'required_without:name,pin'}")
                .withBean("messageSource", MessageSource.class, () -> messages)
                .run(context -> assertThat(context.getBean(RuleSets.class)
                                .get("login")
                                .validate(Map.of("pin", "1"))
                                .errors())
                        .extracting(Violation::message)
                        .containsExactly(
                                "The a field must be the same as PIN code.",
                                "The b field is required without name, PIN code."));
    }

    @Test
    void strongerSourcesReplaceARuleInPlace() throws IOException {
        withYaml("post.rules: {title: required, published_at: date}")
                .withPropertyValues("luminova.validation.ruleSets.post.rules.title=string")
                .withInitializer(context -> context.getEnvironment()
                        .getPropertySources()
                        .addFirst(new SystemEnvironmentPropertySource(
                                "test-systemEnvironment",
                                Map.of("LUMINOVA_VALIDATION_RULESETS_POST_RULES_PUBLISHEDAT", "none"))))
                .run(context -> assertThat(
                                context.getBean(RuleSets.class).get("post").rules())
                        .containsExactly(Map.entry("title", "string"), Map.entry("published_at", "none")));
    }

    @Test
    void mistakesInASetStopTheStart() throws IOException {
        withYaml("post.rules.title: requird")
                .run(context -> assertThat(context)
                        .getFailure()
                        .isInstanceOf(RuleSyntaxException.class)
                        .hasMessageContainingAll("rule set 'post'", "'title'", "required?"));
        withYaml("post.rules.title: callback(nobody)")
                .run(context -> assertThat(context).getFailure().hasMessageContaining("nobody"));
        withYaml("post.rule.title: required")
                .run(context -> assertThat(context).getFailure().hasMessageContaining("holds only rules"));
        withYaml("post.rules.title: [required, string]")
                .run(context -> assertThat(context).getFailure().hasMessageContaining("one string"));
        runner.withPropertyValues("luminova.validation.max-depth=0")
                .run(context -> assertThat(context).getFailure().hasStackTraceContaining("max-depth"));
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void warnsOfALimitThatLeavesTheKindOpen(CapturedOutput output) throws IOException {
        withYaml("user.rules: {password: required|min(8), name: min(2)|string}")
                .run(context -> assertThat(output)
                        .contains("Field 'password' of rule set 'user'")
                        .doesNotContain("Field 'name'"));
    }

    @Test
    void beansServeAsRulesCallbacksAndSets() {
        record Product(
                @Rules("starts_with(sku-)|callback(unusedName)")
                String sku,

                @Rules("callback(SampleChecks@isAmount)") String amount) {}

        runner.withUserConfiguration(OwnRules.class)
                .withBean(SampleChecks.class)
                .run(context -> {
                    assertThat(context.getBean(RuleSets.class)
                                    .get("product")
                                    .validate(Map.of("sku", "x"))
                                    .firstMessage())
                            .isEqualTo("The sku field must start with sku-.");
                    assertThat(context.getBean(Validator.class).validate(new Product("sku-taken", "0")))
                            .hasSize(2);
                    assertThat(context.getBean(Validator.class).validate(new Product("sku-1", "1")))
                            .isEmpty();
                    assertThatThrownBy(() -> context.getBean(RuleSets.class)
                                    .builder()
                                    .field("a", "starts_with")
                                    .build())
                            .isInstanceOf(RuleSyntaxException.class);
                });
    }

    @Test
    void aNamedSetValidatesAClass() throws IOException {
        @Validate("post")
        record Post(String title, String publishedAt, List<String> tags) {}
        @Validate("post")
        record Other(String titel) {}

        withYaml("post.rules: {title: required|min(3), published_at: date, tags.*: alphabet}")
                .run(context -> {
                    Validator validator = context.getBean(Validator.class);

                    assertThat(Violations.of(new ConstraintViolationException(
                                    validator.validate(new Post("99", "x", List.of("a", "1"))))))
                            .extracting(error -> error.field() + ":" + error.rule())
                            .containsExactly("title:min", "publishedAt:date", "tags[1]:alphabet");
                    assertThatThrownBy(() -> validator.validate(new Other("")))
                            .isInstanceOf(RuleSyntaxException.class)
                            .hasMessageContaining("no property title");
                });
    }

    @Test
    void aRuleThatReadsAnotherFieldNeverPassesForWantOfValidate() {
        record Bare(
                String password, @Rules("equals(password)") String confirm) {}
        @Validate
        record OtherGroup(
                String password,

                @Rules(value = "equals(password)", groups = Runnable.class)
                String confirm) {}

        runner.run(context -> {
            Validator validator = context.getBean(Validator.class);

            assertThatThrownBy(() -> validator.validate(new Bare("a", "b")))
                    .isInstanceOf(RuleSyntaxException.class)
                    .hasMessageContaining("needs @Validate");
            assertThatThrownBy(() -> validator.validate(new OtherGroup("a", "b")))
                    .hasMessageContaining("same groups");
        });
    }

    @Test
    void defaultsOverridesAndFieldNamesAreTranslated() throws IOException {
        record Named(@Rules("required") String name) {}
        StaticMessageSource messages = new StaticMessageSource();
        messages.addMessages(
                Map.of(
                        "luminova.validation.required", "{field} n'est pas là.",
                        "luminova.validation.min.length", "{field} : {0} caractères.",
                        "luminova.validation.field.name", "Nom",
                        "post.slug", "Pas « {value} »."),
                Locale.FRENCH);

        withYaml(
                        "post: {rules: {name: required, title: string|min(3), slug: alphabet, n: digit}, messages: {slug.alphabet: post.slug, n.digit: '{post.slug}'}}")
                .withBean("messageSource", MessageSource.class, () -> messages)
                .run(context -> {
                    LocaleContextHolder.setLocale(Locale.FRENCH);
                    try {
                        assertThat(context.getBean(RuleSets.class)
                                        .get("post")
                                        .validate(Map.of("title", "a", "slug", "{0}", "n", "x"))
                                        .errors())
                                .extracting(Violation::message)
                                .containsExactly(
                                        "Nom n'est pas là.", "title : 3 caractères.", "Pas « {0} ».", "Pas « x ».");
                        assertThat(context.getBean(Validator.class).validate(new Named(null)))
                                .extracting(ConstraintViolation::getMessage)
                                .containsExactly("Nom n'est pas là.");
                    } finally {
                        LocaleContextHolder.resetLocaleContext();
                    }
                });
    }
}
