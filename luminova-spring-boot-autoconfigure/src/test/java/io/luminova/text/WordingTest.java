package io.luminova.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.luminova.autoconfigure.LuminovaValidationAutoConfiguration;
import io.luminova.validation.RuleSets;
import io.luminova.validation.Violation;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.LazyInitializationBeanFactoryPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.context.MessageSourceAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.i18n.LocaleContextHolder;

class WordingTest {
    private static final ApplicationContextRunner RUNNER = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(
                    LuminovaValidationAutoConfiguration.class, MessageSourceAutoConfiguration.class));
    private static final String OWN_MESSAGES = "spring.messages.basename=languages/messages";
    private static final String READABLE = "luminova.validation.readable-names=true";

    @AfterEach
    void forgetTheLocale() {
        LocaleContextHolder.resetLocaleContext();
    }

    @Test
    void everythingIsOffByDefault() {
        with(sets -> assertThat(message(sets, "de", "firstName", "required", ""))
                .isEqualTo("The firstName field is required."));
    }

    @Test
    void aRegionFallsBackToItsLanguageAndAnotherLanguageToEnglish() {
        with(
                sets -> {
                    assertThat(message(sets, "de-AT", "a", "required", "")).isEqualTo("Das Feld a ist erforderlich.");
                    assertThat(message(sets, "pt-BR", "a", "required", "")).isEqualTo("O campo a é obrigatório.");
                    Locale before = Locale.getDefault();
                    Locale.setDefault(Locale.GERMANY);
                    try {
                        assertThat(List.of("fr", "en", "sv"))
                                .allSatisfy(tag -> assertThat(message(sets, tag, "a", "required", ""))
                                        .isEqualTo("The a field is required."));
                    } finally {
                        Locale.setDefault(before);
                    }
                },
                "luminova.languages=de, PT, en");
    }

    @Test
    void anUnknownLanguageStopsEvenALazyStart() {
        RUNNER.withPropertyValues("luminova.languages=de,xx")
                .withBean(LazyInitializationBeanFactoryPostProcessor.class)
                .run(context -> assertThat(context)
                        .getFailure()
                        .rootCause()
                        .hasMessageContainingAll("luminova.languages", "\"xx\"", "de, es, fr"));
    }

    @Test
    void theApplicationsMessagesGoFirst() {
        with(
                sets -> {
                    assertThat(message(sets, "fr", "a", "string|min:3", "x")).isEqualTo("Trop peu pour a.");
                    assertThat(message(sets, "fr", "firstName", "required", ""))
                            .isEqualTo("Le champ Prénom est obligatoire.");
                    assertThat(message(sets, "fr", "a", "after:today", "2001-01-01"))
                            .isEqualTo("Le champ a doit être une date postérieure à ce jour.");
                    assertThat(message(sets, "pl", "a", "required", "")).isEqualTo("Pole a jest wymagane.");
                },
                "luminova.languages=fr",
                OWN_MESSAGES,
                READABLE);
    }

    @Test
    void onlyTheLimitOfADateIsAWordToTranslate() {
        with(
                sets -> {
                    assertThat(message(sets, "de", "a", "after:Today", "2001-01-01"))
                            .isEqualTo("Das Feld a muss ein Datum nach heute sein.");
                    assertThat(message(sets, "ja", "a", "before:tomorrow", "2999-01-01"))
                            .isEqualTo("aは明日より前の日付にしてください。");
                    assertThat(message(sets, "de", "a", "before:-18 years", "2999-01-01"))
                            .matches("Das Feld a muss ein Datum vor \\d{4}-\\d\\d-\\d\\d[ \\d:]* sein.");
                    assertThat(message(sets, "de", "a", "before:2001-01-01", "2999-01-01"))
                            .endsWith("vor 2001-01-01 sein.");
                    assertThat(message(sets, "en", "a", "before:-18 years", "2999-01-01"))
                            .endsWith("before -18 years.");
                    assertThat(message(sets, "de", "a", "in:today", "x")).endsWith(": today.");
                },
                "luminova.languages=*");
    }

    @Test
    void readableNamesChangeTheMessageAndNotTheField() {
        with(
                sets -> {
                    LocaleContextHolder.setLocale(Locale.ENGLISH);
                    assertThat(sets.builder()
                                    .field("firstName", "required")
                                    .field("last_name", "required")
                                    .field("homeURLPath", "required_without:last_name")
                                    .field("lineItems.*.unitPrice", "required")
                                    .build()
                                    .validate(Map.of("lineItems", List.of(Map.of())))
                                    .errors())
                            .extracting(Violation::field, Violation::message)
                            .containsExactly(
                                    tuple("firstName", "The first name field is required."),
                                    tuple("last_name", "The last name field is required."),
                                    tuple("homeURLPath", "The home url path field is required without last name."),
                                    tuple("lineItems[0].unitPrice", "The line items[0].unit price field is required."));
                },
                READABLE);
    }

    private static void with(Consumer<RuleSets> check, String... properties) {
        RUNNER.withPropertyValues(properties).run(context -> check.accept(context.getBean(RuleSets.class)));
    }

    private static String message(RuleSets sets, String locale, String field, String rules, String value) {
        LocaleContextHolder.setLocale(Locale.forLanguageTag(locale));
        return sets.builder()
                .field(field, rules)
                .build()
                .validate(Map.of(field, value))
                .errors()
                .get(0)
                .message();
    }
}
