package io.luminova.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.luminova.validation.RuleSet;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RuleSyntaxFailureAnalyzerTest {
    @Test
    void marksTheFaultInTheRuleString() {
        Throwable failure = catchThrowable(() -> RuleSet.of(Map.of("title", "string|requird")));

        assertThat(new RuleSyntaxFailureAnalyzer()
                        .analyze(new IllegalStateException(failure))
                        .getDescription()
                        .lines())
                .endsWith("    string|requird", "           ^");
    }
}
