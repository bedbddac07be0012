package io.luminova.autoconfigure;

import io.luminova.cli.CliSession;
import io.luminova.cli.Terminal;
import io.luminova.cli.builtin.BuiltInCommands;
import io.luminova.cli.run.CommandRunner;
import io.luminova.cli.run.CurrentRun;
import io.luminova.cli.session.FileSession;
import io.luminova.routing.bind.HandlerInstances;
import io.luminova.routing.scan.RouteRegistry;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.SearchStrategy;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Fallback;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** Checks the commands at every start, and can run them. {@code luminova.cli.enabled} only lets arguments do so. */
@AutoConfiguration(after = LuminovaRoutingAutoConfiguration.class)
@ConditionalOnLuminova
@EnableConfigurationProperties(LuminovaCliProperties.class)
public final class LuminovaCliAutoConfiguration {
    private static final String BUILT_IN = "luminovaBuiltInCommands";
    private static final String APPLICATION_NAME = "spring.application.name";

    @Bean
    @ConditionalOnMissingBean
    CurrentRun luminovaCurrentRun() {
        return new CurrentRun();
    }

    @Bean
    @ConditionalOnMissingBean
    Terminal luminovaTerminal(CurrentRun current) {
        return current.terminal();
    }

    @Bean
    @Fallback
    @ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
    CommandRunner luminovaCommands(
            ConfigurableListableBeanFactory beans, HandlerInstances instances, CurrentRun current) {
        return new CommandRunner(beans, instances, current, parser -> BuiltInCommands.table(BUILT_IN, parser));
    }

    @Bean(BUILT_IN)
    @ConditionalOnMissingBean(name = BUILT_IN, search = SearchStrategy.CURRENT)
    BuiltInCommands luminovaBuiltInCommands(
            RouteRegistry registry, LuminovaProperties properties, Environment environment, ListableBeanFactory beans) {
        return new BuiltInCommands(
                registry,
                properties.routing().trailingSlash(),
                environment.getProperty(APPLICATION_NAME, "app"),
                () -> mainClass(beans).map(Class::getPackageName).orElse(""));
    }

    @Bean
    @ConditionalOnMissingBean
    CliSession luminovaCliSession(
            LuminovaCliProperties properties, Environment environment, ListableBeanFactory beans) {
        String directory = properties.sessionDirectory();
        return new FileSession(
                StringUtils.hasText(directory)
                        ? Path.of(directory)
                        : Path.of(System.getProperty("user.home"), ".luminova", "sessions"),
                Objects.requireNonNullElseGet(
                        environment.getProperty(APPLICATION_NAME),
                        () -> mainClass(beans).map(Class::getName).orElse("application")));
    }

    private static Optional<Class<?>> mainClass(ListableBeanFactory beans) {
        return Stream.of(beans.getBeanNamesForAnnotation(SpringBootConfiguration.class))
                .<Class<?>>map(beans::getType)
                .filter(Objects::nonNull)
                .findFirst()
                .map(ClassUtils::getUserClass);
    }
}
