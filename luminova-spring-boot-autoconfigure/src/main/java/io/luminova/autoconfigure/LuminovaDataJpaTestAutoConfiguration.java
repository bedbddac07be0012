package io.luminova.autoconfigure;

import io.luminova.validation.RuleSets;
import io.luminova.validation.setup.EntityValidatorPostProcessor;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;

/**
 * Gives the rules on entities their database and named sets in a {@code @DataJpaTest} slice. No application loads it.
 *
 * @since 0.3.0
 */
@AutoConfiguration(after = LuminovaValidationAutoConfiguration.class)
@ConditionalOnLuminova
@EnableConfigurationProperties(LuminovaValidationProperties.class)
public final class LuminovaDataJpaTestAutoConfiguration {
    /** Lazy, so that a set is compiled only when it is used. The others may name rule beans that the slice lacks. */
    @Bean
    @Lazy
    @ConditionalOnMissingBean
    static RuleSets luminovaRuleSets(ConfigurableApplicationContext context) {
        return LuminovaValidationAutoConfiguration.luminovaRuleSets(context);
    }

    @Bean
    @ConditionalOnMissingBean
    static EntityValidatorPostProcessor luminovaEntityValidator(BeanFactory beans) {
        return new EntityValidatorPostProcessor(beans, false);
    }
}
