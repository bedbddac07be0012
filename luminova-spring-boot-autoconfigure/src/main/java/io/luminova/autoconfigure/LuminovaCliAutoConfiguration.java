package io.luminova.autoconfigure;

import io.luminova.cli.CliSession;
import io.luminova.cli.Commands;
import io.luminova.cli.Terminal;
import io.luminova.cli.builtin.BuiltInCommands;
import io.luminova.cli.run.CommandRunner;
import io.luminova.cli.run.CurrentRun;
import io.luminova.cli.session.FileSession;
import io.luminova.routing.bind.HandlerInstances;
import io.luminova.routing.scan.RouteConsumer;
import io.luminova.routing.scan.RouteRegistry;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.SearchStrategy;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Fallback;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** Checks the commands at every start, and can run them. {@code luminova.cli.enabled} only lets arguments do so. */
@AutoConfiguration(after = LuminovaRoutingAutoConfiguration.class)
@ConditionalOnLuminova
@EnableConfigurationProperties(LuminovaCliProperties.class)
public final class LuminovaCliAutoConfiguration {
    private static final String RUNNER = "luminovaCommands";
    private static final String BUILT_IN = "luminovaBuiltInCommands";
    private static final String APPLICATION_NAME = "spring.application.name";

    /** A mistake in the properties stops the start. Without properties, the session waits for its first use. */
    @Autowired
    void checkProperties(ApplicationContext context) {
        if (PropertyPresence.isSet(context, "luminova.cli")) {
            context.getBean(LuminovaCliProperties.class);
            context.getBeansOfType(CliSession.class, false, false);
        }
    }

    @Bean
    @Lazy
    static RouteConsumer luminovaCommandsCheck(BeanFactory beans) {
        return (table, mistakes) -> {
            if (!table.commands().isEmpty()) {
                runner(beans).prepare(table, mistakes);
            }
        };
    }

    static CommandRunner runner(BeanFactory beans) {
        return beans.getBean(RUNNER, CommandRunner.class);
    }

    @Bean
    @Lazy
    @ConditionalOnMissingBean
    static CurrentRun luminovaCurrentRun() {
        return new CurrentRun();
    }

    @Bean
    @Lazy
    @ConditionalOnMissingBean
    static Terminal luminovaTerminal(CurrentRun current) {
        return current.terminal();
    }

    @Bean(RUNNER)
    @Lazy
    @Fallback
    @ConditionalOnMissingBean(name = RUNNER, search = SearchStrategy.CURRENT)
    static Commands luminovaCommands(
            ConfigurableListableBeanFactory beans,
            HandlerInstances instances,
            CurrentRun current,
            RouteRegistry registry) {
        return new CommandRunner(
                beans, instances, current, registry::finishedTable, parser -> BuiltInCommands.table(BUILT_IN, parser));
    }

    /** Declared without its class, because Spring loads the declared class of even a lazy bean, and all that it mentions. */
    @Bean(BUILT_IN)
    @Lazy
    @ConditionalOnMissingBean(name = BUILT_IN, search = SearchStrategy.CURRENT)
    static Object luminovaBuiltInCommands(
            RouteRegistry registry, LuminovaProperties properties, Environment environment, ListableBeanFactory beans) {
        return new BuiltInCommands(
                registry,
                properties.routing().trailingSlash(),
                environment.getProperty(APPLICATION_NAME, "app"),
                () -> mainClass(beans).map(Class::getPackageName).orElse(""));
    }

    @Bean
    @Lazy
    @ConditionalOnMissingBean
    static CliSession luminovaCliSession(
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
