package io.luminova.routing.scan;

import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.RouteMistakesException;
import io.luminova.routing.table.RouteTable;
import io.luminova.routing.table.TableDoubts;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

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

    private static final Log log = LogFactory.getLog(RouteRegistry.class);

    private record Compiled(RouteTable table, Set<Mistake> mistakes, Map<String, Class<?>> beanTypes) {}

    private final ConfigurableListableBeanFactory beans;
    private final Settings settings;
    private volatile @Nullable Compiled compiled;
    private boolean started;

    public RouteRegistry(ConfigurableListableBeanFactory beans, Settings settings) {
        this.beans = beans;
        this.settings = settings;
    }

    /** Before the start it may lack what beans declare that do not exist yet. */
    public RouteTable table() {
        Compiled known = compiled;
        if (known == null) {
            known = compile(new ContextHierarchy(beans, false));
            compiled = known;
        }
        return known.table();
    }

    /** Hands the table to every consumer. Another bean may call this first, if it needs the consumers to be ready. */
    @Override
    public synchronized void afterSingletonsInstantiated() {
        if (!started) {
            started = true;
            start(() -> ContextHierarchy.local(beans, RouteConsumer.class));
        }
    }

    /** Builds the table of a child context that has no registry of its own, and hands it to the consumer. */
    public void prepareChild(ConfigurableListableBeanFactory child, RouteConsumer consumer) {
        new RouteRegistry(child, settings).start(() -> List.of(consumer));
    }

    private void start(Supplier<List<RouteConsumer>> consumers) {
        ContextHierarchy contexts = new ContextHierarchy(beans, true);
        Compiled early = compiled;
        Compiled whole = early != null && contexts.addsNothingTo(early.beanTypes()) ? early : compile(contexts);
        compiled = whole;
        if (settings.annotations()) {
            beans.addBeanPostProcessor(new LateBeanCheck(beans, contexts.types()));
        }
        Set<Mistake> mistakes = new LinkedHashSet<>(contexts.mistakes());
        mistakes.addAll(whole.mistakes());
        consumers.get().forEach(consumer -> consumer.prepare(whole.table(), mistakes::add));
        if (!mistakes.isEmpty()) {
            throw new RouteMistakesException(mistakes);
        }
        TableDoubts.find(whole.table(), log::warn);
    }

    /**
     * The source of a configurer that declares what the annotations do. It reads them anew, also when they are off.
     *
     * @param packageName empty for the default package
     */
    public String annotationsAsSource(String packageName, String className) {
        Declarations declarations = new Declarations(beans::resolveEmbeddedValue);
        ContextHierarchy contexts = new ContextHierarchy(beans, true);
        Targets targets = new Targets(beans, contexts.types(), declarations);
        contexts.scanAnnotations(declarations, targets);
        if (!declarations.mistakes.isEmpty()) {
            throw new RouteMistakesException(declarations.mistakes);
        }
        return new ConfigurerSource(declarations, targets).write(packageName, className);
    }

    private Compiled compile(ContextHierarchy contexts) {
        Declarations declarations = new Declarations(beans::resolveEmbeddedValue);
        Targets targets = new Targets(beans, contexts.types(), declarations);
        if (settings.annotations()) {
            contexts.scanAnnotations(declarations, targets);
        }
        contexts.runConfigurers(declarations, targets);
        settings.placeholders()
                .forEach((name, expression) ->
                        declarations.placeholder("luminova.routing.placeholders", name, expression));
        RecordingRouter router = new RecordingRouter(declarations, targets, declarations.outermost());
        settings.contextHandlers().forEach((context, handler) -> {
            String property = "luminova.contexts." + context + ".on-error";
            router.context(property, context, targets.errorHandler(property, handler));
        });
        declarations.close();
        return new Compiled(new DeclarationCompiler(declarations).compile(), declarations.mistakes, contexts.types());
    }
}
