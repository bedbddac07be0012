package io.luminova.autoconfigure;

import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.SimpleAliasRegistry;
import org.springframework.core.type.AnnotationMetadata;

/**
 * Hides the bean {@code luminovaPageCache} while Boot chooses a cache manager. Any {@code Cache} bean would make it choose
 * one that holds only such beans, and the application's {@code @Cacheable} methods would then find no cache.
 */
@AutoConfiguration(beforeName = "org.springframework.boot.cache.autoconfigure.CacheAutoConfiguration")
@ConditionalOnLuminova
@ConditionalOnClass(name = "org.springframework.boot.cache.autoconfigure.CacheAutoConfiguration")
@Import(PageCacheBeanAutoConfiguration.Hiding.class)
final class PageCacheBeanAutoConfiguration {
    private static final String NAME = LuminovaPageCacheAutoConfiguration.OWN_CACHE;
    private static final String HIDDEN = PageCacheBeanAutoConfiguration.class.getName() + ".HIDDEN";

    private PageCacheBeanAutoConfiguration() {}

    private static @Nullable AbstractBeanDefinition definition(BeanDefinitionRegistry registry) {
        String name = registry instanceof SimpleAliasRegistry aliases ? aliases.canonicalName(NAME) : NAME;
        return registry.containsBeanDefinition(name)
                        && registry.getBeanDefinition(name) instanceof AbstractBeanDefinition found
                ? found
                : null;
    }

    /** Runs once every condition has been evaluated. */
    @Bean
    static BeanFactoryPostProcessor luminovaPageCacheUnhiding() {
        return beans -> {
            AbstractBeanDefinition cache = definition((BeanDefinitionRegistry) beans);
            if (cache != null && cache.removeAttribute(HIDDEN) != null) {
                cache.setDefaultCandidate(true);
            }
        };
    }

    static final class Hiding implements ImportBeanDefinitionRegistrar {
        @Override
        public void registerBeanDefinitions(AnnotationMetadata importer, BeanDefinitionRegistry registry) {
            AbstractBeanDefinition cache = definition(registry);
            if (cache != null && cache.isDefaultCandidate()) {
                cache.setDefaultCandidate(false);
                cache.setAttribute(HIDDEN, true);
            }
        }
    }
}
