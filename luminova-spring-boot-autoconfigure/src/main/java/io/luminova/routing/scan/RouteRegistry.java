package io.luminova.routing.scan;

import io.luminova.routing.RouteConfigurer;
import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.RouteMistakesException;
import io.luminova.routing.table.RouteTable;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.function.SingletonSupplier;

/** Builds the table once, when the application's beans exist, and stops the start if it holds mistakes. */
public final class RouteRegistry implements SmartInitializingSingleton {
    /**
     * What the application's properties declare.
     *
     * @param annotations whether annotations are read
     * @param placeholders expressions by name
     * @param contextHandlers references to error handlers by context
     */
    public record Settings(
            boolean annotations, Map<String, String> placeholders, Map<String, String> contextHandlers) {}

    private record Compiled(RouteTable table, Set<Mistake> mistakes) {}

    private final ConfigurableListableBeanFactory beans;
    private final Settings settings;
    private final Supplier<Compiled> compiled = SingletonSupplier.of(this::compile);
    private boolean started;

    public RouteRegistry(ConfigurableListableBeanFactory beans, Settings settings) {
        this.beans = beans;
        this.settings = settings;
    }

    public RouteTable table() {
        return compiled.get().table();
    }

    /** Hands the table to every consumer. Another bean may call this first, if it needs the consumers to be ready. */
    @Override
    public synchronized void afterSingletonsInstantiated() {
        if (started) {
            return;
        }
        started = true;
        Set<Mistake> mistakes = new LinkedHashSet<>(compiled.get().mistakes());
        beans.getBeanProvider(RouteConsumer.class)
                .orderedStream()
                .forEach(consumer -> consumer.prepare(table(), mistakes::add));
        if (!mistakes.isEmpty()) {
            throw new RouteMistakesException(mistakes);
        }
    }

    /**
     * The source of a configurer that declares what the annotations do. It reads them anew, also when they are off.
     *
     * @param packageName empty for the default package
     */
    public String annotationsAsSource(String packageName, String className) {
        Declarations declarations = new Declarations(beans::resolveEmbeddedValue);
        Map<String, Class<?>> beanTypes = BeanTypes.of(beans);
        Targets targets = new Targets(beans, beanTypes, declarations);
        beanTypes.forEach(new AnnotationScanner(declarations, targets)::scan);
        if (!declarations.mistakes.isEmpty()) {
            throw new RouteMistakesException(declarations.mistakes);
        }
        return new ConfigurerSource(declarations, targets).write(packageName, className);
    }

    private Compiled compile() {
        Declarations declarations = new Declarations(beans::resolveEmbeddedValue);
        Map<String, Class<?>> beanTypes = BeanTypes.of(beans);
        Targets targets = new Targets(beans, beanTypes, declarations);
        if (settings.annotations()) {
            beanTypes.forEach(new AnnotationScanner(declarations, targets)::scan);
        }
        beans.getBeanProvider(RouteConfigurer.class)
                .orderedStream()
                .forEach(configurer ->
                        configurer.configure(new RecordingRouter(declarations, targets, declarations.outermost())));
        settings.placeholders()
                .forEach((name, expression) ->
                        declarations.placeholder("luminova.routing.placeholders", name, expression));
        RecordingRouter router = new RecordingRouter(declarations, targets, declarations.outermost());
        settings.contextHandlers().forEach((context, handler) -> {
            String property = "luminova.contexts." + context + ".on-error";
            router.context(property, context, targets.errorHandler(property, handler));
        });
        return new Compiled(new DeclarationCompiler(declarations).compile(), declarations.mistakes);
    }
}
