package io.luminova.autoconfigure;

import io.luminova.integration.slice.AddedBeansPostProcessor;
import io.luminova.integration.slice.WebSlice;
import io.luminova.validation.bridge.PartialApplication;
import io.luminova.web.cache.LocalPageCache;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.cache.Cache;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

/** Brings routes, middleware, error handlers and rules into a {@code @WebMvcTest} slice. No application loads it. */
@AutoConfiguration(after = LuminovaPageCacheAutoConfiguration.class)
@ConditionalOnLuminova
@Import({WebSlice.class, AddedBeansPostProcessor.class})
public final class LuminovaWebMvcTestAutoConfiguration {
    @Bean
    PartialApplication luminovaPartialApplication() {
        return new PartialApplication();
    }

    /** A slice has no Redis, and a test must not share pages with a running application. */
    @Bean(autowireCandidate = false)
    @ConditionalOnMissingBean(name = "luminovaPageCache")
    @ConditionalOnBean(LuminovaPageCacheProperties.class)
    Cache luminovaPageCache(LuminovaPageCacheProperties properties) {
        return new LocalPageCache(properties.maxSize().toBytes());
    }
}
