package io.luminova.cli.run;

import io.luminova.cli.UsageException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.CommandLinePropertySource;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.ClassUtils;

/**
 * Refuses an option that has a dot for its hyphen, such as {@code --dry.run=true}. Spring would take it as a property,
 * and the command would run without it. {@link CommandRunner} calls it after parsing.
 */
record PropertyTypoCheck(CommandCatalog catalog, ConfigurableListableBeanFactory beans) {
    /** Checked even where no command declares it, since users expect it to prevent changes. */
    private static final String SAFEGUARD = "--dry-run";

    void refuse(List<String> properties) {
        for (String property : properties) {
            if (isSpeltLikeAnOption(property) && !isConfigured(property) && !isNamedByABean(property)) {
                throw new UsageException("Unknown option " + UsageMessages.quoted("--" + property)
                        + ". If it is a property, give it a default in application.properties.");
            }
        }
    }

    private boolean isSpeltLikeAnOption(String property) {
        Stream<String> declared = catalog.groups().stream()
                .flatMap(group -> catalog.commands(group).values().stream())
                .flatMap(List::stream)
                .flatMap(form -> form.options().stream())
                .flatMap(option -> option.names().stream());
        return Stream.concat(Stream.of(SAFEGUARD), declared)
                .map(TypoChecks::letters)
                .anyMatch(TypoChecks.letters(property)::equals);
    }

    private boolean isConfigured(String property) {
        return beans.getBean(ConfigurableEnvironment.class).getPropertySources().stream()
                .filter(source -> !ConfigurationPropertySources.isAttachedConfigurationPropertySource(source))
                .filter(source -> !source.getName().equals(CommandLinePropertySource.COMMAND_LINE_PROPERTY_SOURCE_NAME))
                .anyMatch(source -> source.containsProperty(property));
    }

    /** A class file holds the texts of its annotations and its code, so this finds {@code @Value} and a look-up alike. */
    private boolean isNamedByABean(String property) {
        return Stream.of(beans.getBeanDefinitionNames()).anyMatch(name -> {
            Class<?> type = beans.getType(name, false);
            return type != null && classFile(ClassUtils.getUserClass(type)).contains(property);
        });
    }

    private static String classFile(Class<?> type) {
        try {
            return new ClassPathResource(ClassUtils.getClassFileName(type), type)
                    .getContentAsString(StandardCharsets.UTF_8);
        } catch (IOException generated) {
            return "";
        }
    }
}
