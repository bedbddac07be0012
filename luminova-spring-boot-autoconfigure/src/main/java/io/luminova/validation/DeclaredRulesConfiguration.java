package io.luminova.validation;

import io.luminova.validation.declare.DeclaredRules;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;

/**
 * Makes a bean of what stands behind {@link RuleSets}, for the library's other packages. The auto-configuration imports it
 * by name, so that neither it nor that type is in the API.
 */
@Configuration(proxyBeanMethods = false)
class DeclaredRulesConfiguration {
    @Bean
    @Lazy
    static DeclaredRules luminovaDeclaredRules(RuleSets ruleSets) {
        return ruleSets.declaredRules();
    }
}
