package io.luminova.acceptance.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.luminova.testing.TestApplication;
import io.luminova.validation.RuleSyntaxException;
import io.luminova.validation.Rules;
import io.luminova.validation.Validate;
import jakarta.validation.Valid;
import jakarta.validation.Validator;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.validator.HibernateValidatorConfiguration;
import org.hibernate.validator.metadata.BeanMetaDataClassNormalizer;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.validation.annotation.Validated;
import org.springframework.validation.beanvalidation.LocalValidatorFactoryBean;

class OwnValidatorTest {
    @TestApplication
    static class App {}

    record Unmarked(
            String password, @Rules("equals(password)") String confirm) {}

    @Validate
    record Marked(
            String password, @Rules("equals(password)") String confirm) {}

    @Validated
    static class Accounts {
        public void open(@Valid Unmarked account) {}
    }

    private final ApplicationContextRunner runner = new ApplicationContextRunner().withUserConfiguration(App.class);

    @Test
    void aRuleThatNothingWouldRunIsRefused() {
        runner.withBean(LocalValidatorFactoryBean.class)
                .withBean(Accounts.class)
                .run(context -> {
                    Validator validator = context.getBean(Validator.class);

                    assertThat(validator.validate(new Marked("a", "b"))).hasSize(1);
                    assertThatThrownBy(() -> validator.validate(new Unmarked("a", "b")))
                            .isInstanceOf(RuleSyntaxException.class)
                            .hasMessageContaining("needs @Validate");
                    assertThatThrownBy(() -> context.getBean(Accounts.class).open(new Unmarked("a", "b")))
                            .hasStackTraceContaining("needs @Validate");
                });
    }

    @Test
    void theApplicationsOwnSettingsStay() {
        List<Class<?>> normalized = new ArrayList<>();
        LocalValidatorFactoryBean own = new LocalValidatorFactoryBean();
        own.setConfigurationInitializer(configuration -> ((HibernateValidatorConfiguration) configuration)
                .beanMetaDataClassNormalizer(new BeanMetaDataClassNormalizer() {
                    @Override
                    public <T> Class<? super T> normalize(Class<T> type) {
                        normalized.add(type);
                        return type;
                    }
                }));

        runner.withBean(LocalValidatorFactoryBean.class, () -> own).run(context -> {
            assertThatThrownBy(() -> own.validate(new Unmarked("a", "b"))).isInstanceOf(RuleSyntaxException.class);
            assertThat(normalized).contains(Unmarked.class);
        });
    }
}
