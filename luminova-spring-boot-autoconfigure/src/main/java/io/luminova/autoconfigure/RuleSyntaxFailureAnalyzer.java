package io.luminova.autoconfigure;

import io.luminova.validation.RuleSyntaxException;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** Shows a wrong rule string as Boot's start-up report, with a mark under the fault. */
final class RuleSyntaxFailureAnalyzer extends AbstractFailureAnalyzer<RuleSyntaxException> {
    @Override
    protected FailureAnalysis analyze(Throwable failure, RuleSyntaxException cause) {
        String marked = cause.position() == 0
                ? ""
                : "%n%n    %s%n    %s^"
                        .formatted(cause.rules().replaceAll("\\s", " "), " ".repeat(cause.position() - 1));
        return new FailureAnalysis(
                cause.getMessage() + marked,
                "Correct the declaration, which is in @Rules or @Validate, or under "
                        + LuminovaValidationProperties.PREFIX + ".rule-sets.",
                cause);
    }
}
