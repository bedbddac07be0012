package io.luminova.autoconfigure;

import io.luminova.integration.actuator.MappingsEndpointPostProcessor;
import io.luminova.web.LuminovaHandlerMapping;
import org.springframework.boot.actuate.web.mappings.MappingDescriptionProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;

/** Lists routes in Actuator's {@code mappings} endpoint, when Actuator is there. */
@AutoConfiguration(after = LuminovaWebAutoConfiguration.class)
@ConditionalOnLuminova
@ConditionalOnClass(MappingDescriptionProvider.class)
@ConditionalOnBean(LuminovaHandlerMapping.class)
public final class LuminovaActuatorAutoConfiguration {
    @Bean
    @ConditionalOnMissingBean
    static MappingsEndpointPostProcessor luminovaRouteMappings() {
        return new MappingsEndpointPostProcessor();
    }
}
