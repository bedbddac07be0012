package io.luminova.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.cli.CliSession;
import io.luminova.cli.Commands;
import io.luminova.cli.Terminal;
import io.luminova.routing.CachedPages;
import io.luminova.routing.Routes;
import io.luminova.testing.TestApplication;
import io.luminova.upload.LocalUploadStore;
import io.luminova.upload.MimeTypes;
import io.luminova.upload.UploadStore;
import io.luminova.upload.Uploader;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.NoUniqueBeanDefinitionException;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.context.support.PropertySourcesPlaceholderConfigurer;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** What waits for its first use is still there to inject, and a mistake in its set-up still stops the start. */
class DeferredFeaturesTest {
    @TestApplication
    static class App {}

    private final WebApplicationContextRunner runner =
            new WebApplicationContextRunner().withUserConfiguration(App.class);

    @Test
    void everyBeanIsMadeWhenItIsAskedForByItsTypeOrName() {
        Map<String, Class<?>> beans = Map.of(
                "luminovaUploader",
                Uploader.class,
                "luminovaUploadStore",
                UploadStore.class,
                "luminovaMimeTypes",
                MimeTypes.class,
                "luminovaCommands",
                Commands.class,
                "luminovaTerminal",
                Terminal.class,
                "luminovaCliSession",
                CliSession.class,
                "luminovaCachedPages",
                CachedPages.class,
                "luminovaRoutes",
                Routes.class);
        runner.run(context -> {
            assertThat(context.getBeanFactory().getSingletonNames()).doesNotContainAnyElementsOf(beans.keySet());
            beans.forEach((name, type) -> assertThat(context.getBean(type)).isSameAs(context.getBean(name)));
        });
    }

    @Test
    void theBuiltInCommandsRunWhereNothingIsDeclared() {
        runner.run(context -> {
            Commands commands = context.getBean(Commands.class);
            assertThat(commands.run("luminova", "routes").out()).contains("Nothing to list");
            assertThat(commands.run("luminova", "completion", "--name=shop").out())
                    .contains("shop");
        });
    }

    @Test
    void theDefaultsThatSpareTheBindingAreTheOnesThatItGives() {
        Binder empty = new Binder();
        assertThat(LuminovaProperties.DEFAULTS).isEqualTo(empty.bindOrCreate("luminova", LuminovaProperties.class));
        assertThat(LuminovaValidationProperties.DEFAULTS)
                .isEqualTo(empty.bindOrCreate("luminova", LuminovaValidationProperties.class));
    }

    @ParameterizedTest
    @CsvSource({
        "luminova.upload.max-size, large, LUMINOVA_UPLOAD_MAXSIZE",
        "luminova.upload.profiles.small.max-size, -1, LUMINOVA_UPLOAD_PROFILES_SMALL_MAXSIZE",
        "luminova.upload.s3.region, north, LUMINOVA_UPLOAD_S3_REGION",
        "luminova.page-cache.ttl, 0, LUMINOVA_PAGECACHE_TTL",
        "luminova.pageCache.statics, exe, LUMINOVA_PAGE_CACHE_STATICS",
        "luminova.validation.max-depth, 0, LUMINOVA_VALIDATION_MAXDEPTH",
        "luminova.routing.trailing-slash, sideways, LUMINOVA_ROUTING_TRAILINGSLASH",
        "luminova.routing.placeholders.slug, ([a, LUMINOVA_ROUTING_PLACEHOLDERS_SLUG",
        "luminova.contexts.api.on-error, Nobody::home, LUMINOVA_CONTEXTS_API_ONERROR",
        "luminova.cli.enabled, perhaps, LUMINOVA_CLI_ENABLED"
    })
    void aWrongPropertyStopsTheStartWhereverItIsSet(String property, String value, String variable) {
        runner.withPropertyValues(property + "=" + value)
                .run(context -> assertThat(context).hasFailed());

        runner.withInitializer(context -> context.getEnvironment()
                        .getPropertySources()
                        .addFirst(new SystemEnvironmentPropertySource("systemEnvironment", Map.of(variable, value))))
                .run(context -> assertThat(context).hasFailed());

        Properties file = new Properties();
        file.setProperty(property, value);
        PropertySourcesPlaceholderConfigurer placeholders = new PropertySourcesPlaceholderConfigurer();
        placeholders.setProperties(file);
        runner.withBean(PropertySourcesPlaceholderConfigurer.class, () -> placeholders)
                .run(context -> assertThat(context).hasFailed());
    }

    @Test
    void twoStoresOfTheApplicationStopTheStartWithOnlyTheUploadsConfigured() {
        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(LuminovaUploadAutoConfiguration.class))
                .withBean("one", UploadStore.class, () -> new LocalUploadStore(true))
                .withBean("two", UploadStore.class, () -> new LocalUploadStore(false))
                .run(context ->
                        assertThat(context).getFailure().hasRootCauseInstanceOf(NoUniqueBeanDefinitionException.class));
    }
}
