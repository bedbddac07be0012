package io.luminova.autoconfigure;

import io.luminova.integration.security.RefusedErrorPages;
import io.luminova.web.LuminovaHandlerMapping;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.SearchStrategy;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.servlet.DispatcherServlet;

/** Lets Spring Security's refusals reach the scopes' error handlers. */
@AutoConfiguration(after = LuminovaWebAutoConfiguration.class)
@ConditionalOnLuminova
@ConditionalOnClass({HttpSecurity.class, SecurityFilterChain.class})
@ConditionalOnBean(LuminovaHandlerMapping.class)
public final class LuminovaSecurityAutoConfiguration {
    @Bean
    @ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
    RefusedErrorPages luminovaRefusedErrorPages(
            LuminovaHandlerMapping mapping, ObjectProvider<DispatcherServlet> dispatchers) {
        return new RefusedErrorPages(mapping, dispatchers);
    }
}
