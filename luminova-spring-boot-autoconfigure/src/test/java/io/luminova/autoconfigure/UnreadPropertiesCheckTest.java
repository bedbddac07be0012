package io.luminova.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import io.luminova.testing.RunningServer;
import java.util.Map;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.web.context.support.StandardServletEnvironment;

@ExtendWith(OutputCaptureExtension.class)
class UnreadPropertiesCheckTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void onlyAVariableThatNothingReadsIsNamed(boolean lazy, CapturedOutput log) {
        StandardServletEnvironment environment = new StandardServletEnvironment() {
            @Override
            public Map<String, Object> getSystemEnvironment() {
                return Map.of(
                        "LUMINOVA_CLI_ENABLED",
                        "true",
                        "LUMINOVA_ROUTING_TRAILING_SLASH",
                        "strict",
                        "LUMINOVA_PAGE_CACHE_MAX_SIZE",
                        "1MB",
                        "LUMINOVA_ROUTING_TYPO",
                        "1");
            }
        };

        RunningServer.start(
                        RunningServer.application().environment(environment), "spring.main.lazy-initialization=" + lazy)
                .close();

        assertThat(log.getAll().lines().filter(line -> line.contains("has no effect")))
                .singleElement()
                .asString()
                .contains("luminova.routing.typo");
    }
}
