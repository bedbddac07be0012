package io.luminova.acceptance.startup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.luminova.routing.Middleware;
import io.luminova.routing.Route;
import io.luminova.testing.RunningServer;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.support.ResourcePropertySource;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@ExtendWith(OutputCaptureExtension.class)
class MistypedSettingsTest {
    @RestController
    static class Guarded {
        @GetMapping("/private")
        String secret() {
            return "secret";
        }

        @Route(value = "/private", middleware = Middleware.BEFORE)
        boolean refuse() {
            return false;
        }
    }

    @ParameterizedTest
    @CsvSource({"1,403", "yes,403", "ON,403", "'',403", "0,200", "false,200"})
    void theMainSwitchIsReadAsBootBindsOne(String value, int status) {
        try (RunningServer server =
                RunningServer.start(RunningServer.application(Guarded.class), "luminova.enabled=" + value)) {
            assertThat(server.send("GET /private").status()).isEqualTo(status);
        }
    }

    @Test
    void aTypoInTheMainSwitchStopsTheStart() {
        assertThatThrownBy(() -> RunningServer.start(RunningServer.application(Guarded.class), "luminova.enabled=ture"))
                .hasStackTraceContaining("luminova.enabled")
                .hasStackTraceContaining("Write true or false.");
    }

    @Test
    void eachPropertyThatNothingReadsIsNamed(CapturedOutput log) {
        RunningServer.start(
                        withVariables(Map.of("LUMINOVA_UPLOAD_MAXSISE", "1KB")),
                        "luminova.enable=false",
                        "luminova.page-cache.enable=true",
                        "luminova.routing.trailing-slashes=strict",
                        "luminova.contexts.admin.onerrror=problem",
                        "luminova.uploads.max-size=1KB",
                        "luminova.validation.max-body-sise=10B",
                        "luminova.cli.session-folder=x",
                        "luminova.routing.annotations=yes")
                .close();

        assertThat(unread(log))
                .containsExactlyInAnyOrder(
                        "luminova.upload.maxsise",
                        "luminova.enable",
                        "luminova.page-cache.enable",
                        "luminova.routing.trailing-slashes",
                        "luminova.contexts.admin.onerrror",
                        "luminova.uploads.max-size",
                        "luminova.validation.max-body-sise",
                        "luminova.cli.session-folder");
        assertThat(log).contains("LUMINOVA_UPLOAD_MAXSISE", "luminova.routing.annotations is \"yes\"");
    }

    @Test
    void settingsThatApplyGetNoWarningHoweverTheyAreSpelt(CapturedOutput log) {
        RunningServer.start(
                        withVariables(Map.of(
                                "LUMINOVA_UPLOAD_MAX_SIZE", "1KB",
                                "LUMINOVA_PAGECACHE_ENABLED", "1",
                                "LUMINOVA_PAGE_CACHE_TTL", "1m",
                                "LUMINOVA_UPLOAD_ALLOWEDTYPES", "png",
                                "LUMINOVA_SERVICE_HOST", "set by a cluster")),
                        "luminova.enabled=true",
                        "luminova.upload.allowed-types[0]=gif",
                        "luminova.upload.allowed-types[1]=jpg",
                        "luminova.upload.profiles.small.maxSize=1KB",
                        "luminova.upload.mime-types.note=text/plain",
                        "luminova.upload.data.Owner_Name=ada",
                        "luminova.page-cache.ignored-cookies[0]=_ga",
                        "luminova.routing.placeholders.mySlug=[a-z]+",
                        "luminova.contexts.admin.on-error=problem",
                        "luminova.validation.rule-sets.post.rules[items.*.sku]=required",
                        "luminova.validation.max_depth=5",
                        "luminova.cli=",
                        "luminova.client.title=of the application")
                .close();

        assertThat(unread(log)).isEmpty();
    }

    @Test
    void theSwitchOfCommandsInAPropertySourceIsReported(CapturedOutput log) throws IOException {
        ResourcePropertySource late =
                new ResourcePropertySource("late", new ByteArrayResource("luminova.cli.enabled=true".getBytes(UTF_8)));
        RunningServer.start(RunningServer.application(Guarded.class)
                        .initializers(context ->
                                context.getEnvironment().getPropertySources().addLast(late)))
                .close();

        assertThat(log).contains("luminova.cli.enabled is read too early for a @PropertySource");
    }

    private static SpringApplicationBuilder withVariables(Map<String, Object> variables) {
        return RunningServer.application(Guarded.class)
                .initializers(context -> context.getEnvironment()
                        .getPropertySources()
                        .addFirst(new SystemEnvironmentPropertySource(
                                StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME, variables)));
    }

    private static List<String> unread(CapturedOutput log) {
        return log.getAll()
                .lines()
                .filter(line -> line.contains("has no effect, because Luminova"))
                .map(line -> line.replaceFirst(".*The property (\\S+) has no effect.*", "$1"))
                .toList();
    }
}
