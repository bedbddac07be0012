package io.luminova.autoconfigure;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationPropertiesBindHandlerAdvisor;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.ConfigurationPropertyState;
import org.springframework.context.ApplicationContext;
import org.springframework.context.support.PropertySourcesPlaceholderConfigurer;
import org.springframework.core.env.PropertySource;

/**
 * Tells whether an application has set any property of a feature. If it has not, there is no mistake to report, so binding
 * and the feature's beans can wait until they are used. This is no condition, because an application that was processed
 * ahead of time gets its properties later.
 */
final class PropertyPresence {
    private PropertyPresence() {}

    /** False only if Boot's binder would surely find nothing at or below the prefix. */
    static boolean isSet(ApplicationContext context, String prefix) {
        ConfigurationPropertyName name = ConfigurationPropertyName.of(prefix);
        if (mayHold(ConfigurationPropertySources.get(context.getEnvironment()), name)) {
            return true;
        }
        // The binder also reads the files of a placeholder configurer, and an advisor may take values from anywhere.
        for (String bean : context.getBeanNamesForType(PropertySourcesPlaceholderConfigurer.class, false, false)) {
            for (PropertySource<?> source : context.getBean(bean, PropertySourcesPlaceholderConfigurer.class)
                    .getAppliedPropertySources()) {
                if (!source.getName()
                                .equals(
                                        PropertySourcesPlaceholderConfigurer
                                                .ENVIRONMENT_PROPERTIES_PROPERTY_SOURCE_NAME)
                        && mayHold(ConfigurationPropertySources.from(source), name)) {
                    return true;
                }
            }
        }
        return context.getBeanNamesForType(ConfigurationPropertiesBindHandlerAdvisor.class, true, false).length > 0;
    }

    private static boolean mayHold(
            Iterable<? extends @Nullable ConfigurationPropertySource> sources, ConfigurationPropertyName name) {
        for (ConfigurationPropertySource source : sources) {
            if (source != null
                    && (source.containsDescendantOf(name) != ConfigurationPropertyState.ABSENT
                            || source.getConfigurationProperty(name) != null)) {
                return true;
            }
        }
        return false;
    }
}
