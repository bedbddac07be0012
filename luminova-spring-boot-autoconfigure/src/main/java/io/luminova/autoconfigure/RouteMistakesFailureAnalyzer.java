package io.luminova.autoconfigure;

import io.luminova.routing.table.RouteMistakesException;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** Shows the mistakes in the routes as Boot's start-up report, in place of a stack trace. */
final class RouteMistakesFailureAnalyzer extends AbstractFailureAnalyzer<RouteMistakesException> {
    @Override
    protected FailureAnalysis analyze(Throwable failure, RouteMistakesException cause) {
        return new FailureAnalysis(cause.getMessage(), "Apply the fix under each mistake, and start again.", cause);
    }
}
