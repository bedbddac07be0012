package io.luminova.integration.thymeleaf;

import io.luminova.routing.Routes;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.IExpressionContext;
import org.thymeleaf.dialect.AbstractProcessorDialect;
import org.thymeleaf.dialect.IExpressionObjectDialect;
import org.thymeleaf.expression.IExpressionObjectFactory;
import org.thymeleaf.processor.IProcessor;

/**
 * Gives templates {@code #routes}, because Thymeleaf forbids bean references in {@code th:href} and {@code th:action}. It also
 * brings {@link InputFields}. Boot adds this bean to its template engine.
 */
public final class RoutesDialect extends AbstractProcessorDialect implements IExpressionObjectDialect {
    private static final String NAME = "routes";

    private final Supplier<Routes> routes;

    /** The routes are asked for when a template uses them. */
    public RoutesDialect(Supplier<Routes> routes) {
        super("Luminova", null, 0);
        this.routes = routes;
    }

    @Override
    public Set<IProcessor> getProcessors(@Nullable String prefix) {
        return Set.of(new InputFields());
    }

    @Override
    public IExpressionObjectFactory getExpressionObjectFactory() {
        return new IExpressionObjectFactory() {
            @Override
            public Set<String> getAllExpressionObjectNames() {
                return Set.of(NAME);
            }

            @Override
            public @Nullable Object buildObject(IExpressionContext context, String name) {
                return NAME.equals(name) ? new TemplateRoutes(routes.get()) : null;
            }

            @Override
            public boolean isCacheable(String name) {
                return true;
            }
        };
    }
}
