package io.luminova.autoconfigure;

import io.luminova.validation.RuleSets;
import io.luminova.validation.setup.EntityValidatorPostProcessor;
import io.luminova.validation.setup.SpringValidatorPostProcessor;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.SearchStrategy;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Makes {@code @Rules} work alike in every Jakarta validator of the application. */
@Configuration(proxyBeanMethods = false)
class ValidatorConfiguration {
    @Bean
    @ConditionalOnMissingBean(name = "luminovaRulesVerifier", search = SearchStrategy.CURRENT)
    static SpringValidatorPostProcessor luminovaRulesVerifier(ObjectProvider<RuleSets> ruleSets) {
        return new SpringValidatorPostProcessor(ruleSets::getObject);
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(
            name = {
                "jakarta.persistence.EntityManagerFactory",
                "org.springframework.orm.jpa.AbstractEntityManagerFactoryBean"
            })
    static class Entities {
        @Bean
        @ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
        static EntityValidatorPostProcessor luminovaEntityValidator(BeanFactory beans) {
            return new EntityValidatorPostProcessor(beans, true);
        }
    }
}
