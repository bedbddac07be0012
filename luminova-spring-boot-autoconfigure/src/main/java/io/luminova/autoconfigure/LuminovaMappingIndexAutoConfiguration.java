package io.luminova.autoconfigure;

import io.luminova.web.index.IndexedMappingFactory;
import io.luminova.web.index.MappingIndexInstaller;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.webmvc.autoconfigure.WebMvcRegistrations;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;

/**
 * Speeds up the lookup of Spring's own request mappings with an index, when
 * {@code luminova.routing.index-spring-mappings} is on.
 *
 * @since 0.2.0
 */
@AutoConfiguration
@ConditionalOnLuminova
@Conditional(OnSwitchCondition.MappingIndex.class)
@ConditionalOnClass(WebMvcRegistrations.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
public final class LuminovaMappingIndexAutoConfiguration {

    @Bean
    static MappingIndexInstaller luminovaMappingIndexInstaller() {
        return new MappingIndexInstaller();
    }

    @Bean(MappingIndexInstaller.FACTORY_BEAN)
    IndexedMappingFactory luminovaIndexedMappingFactory(ObjectProvider<WebMvcRegistrations> registrations) {
        return new IndexedMappingFactory(registrations);
    }
}
