package io.luminova.routing.scan;

import io.luminova.routing.pattern.PatternParser;
import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.RouteMistakesException;
import io.luminova.routing.table.RouteTable;
import io.luminova.routing.table.TableWarnings;
import io.luminova.routing.table.Target;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/**
 * Builds the route table once the application's beans exist, hands it to each {@code RouteConsumer}, and stops the
 * start if there are mistakes.
 */
public final class RouteRegistry implements SmartInitializingSingleton {
    /**
     * What the application's properties declare.
     *
     * @param annotations whether annotations are read
     * @param placeholders expressions by name
     * @param contextHandlers references to error handlers by context
     * @param contextGuards named guards by context
     */
    public record Settings(
            boolean annotations,
            Map<String, String> placeholders,
            Map<String, String> contextHandlers,
            Map<String, List<String>> contextGuards) {}

    private static final Log log = LogFactory.getLog(RouteRegistry.class);

    /** The table is null where nothing is declared, so that such an application loads none of its code. */
    private record Compiled(@Nullable RouteTable table, Set<Mistake> mistakes, Map<String, Class<?>> beanTypes) {}

    private final ConfigurableListableBeanFactory beans;
    private final Settings settings;
    private volatile @Nullable Compiled compiled;
    private boolean started;
    private volatile boolean finished;

    public RouteRegistry(ConfigurableListableBeanFactory beans, Settings settings) {
        this.beans = beans;
        this.settings = settings;
    }

    /** The table. If it is asked for during the start, it may lack the declarations of beans that do not exist yet. */
    public RouteTable table() {
        Compiled known = compiled;
        if (known == null) {
            known = compile(new ContextHierarchy(beans, false));
            compiled = known;
        }
        RouteTable table = known.table();
        return table != null ? table : RouteTable.of(List.of(), new PatternParser(Map.of()));
    }

    /** Null until every bean has been read. */
    public @Nullable RouteTable finishedTable() {
        return finished ? table() : null;
    }

    /** Hands the table to every consumer, unless nothing is declared. Another bean may call this first, if it needs the consumers to be ready. */
    @Override
    public synchronized void afterSingletonsInstantiated() {
        if (!started) {
            started = true;
            start(null);
        }
    }

    /** Builds the table of a child context that has no registry of its own, and hands it to the consumer. */
    public void prepareChild(ConfigurableListableBeanFactory child, RouteConsumer consumer) {
        new RouteRegistry(child, settings).start(consumer);
    }

    /** Without a given consumer, the beans of that type get the table. */
    private void start(@Nullable RouteConsumer only) {
        ContextHierarchy contexts = new ContextHierarchy(beans, true);
        Compiled early = compiled;
        Compiled whole = early != null && contexts.addsNothingTo(early.beanTypes()) ? early : compile(contexts);
        compiled = whole;
        finished = true;
        if (settings.annotations()) {
            beans.addBeanPostProcessor(new LateBeanCheck(beans, contexts.types()));
        }
        Set<Mistake> mistakes = new LinkedHashSet<>(contexts.mistakes());
        mistakes.addAll(whole.mistakes());
        RouteTable table = whole.table();
        if (table != null) {
            for (RouteConsumer consumer :
                    only != null ? List.of(only) : ContextHierarchy.local(beans, RouteConsumer.class)) {
                consumer.prepare(table, mistakes::add);
            }
        }
        if (!mistakes.isEmpty()) {
            throw new RouteMistakesException(mistakes);
        }
        if (table != null) {
            TableWarnings.find(table, log::warn);
        }
    }

    /**
     * The source of a configurer that declares what the annotations do. It reads them anew, also when they are off.
     *
     * @param packageName empty for the default package
     */
    public String annotationsAsSource(String packageName, String className) {
        DeclarationCollector declarations = new DeclarationCollector(beans);
        ContextHierarchy contexts = new ContextHierarchy(beans, true);
        TargetResolver targets = new TargetResolver(beans, contexts.types(), declarations);
        contexts.scanAnnotations(declarations, targets);
        contexts.findNamedGuards(declarations);
        if (!declarations.mistakes.isEmpty()) {
            throw new RouteMistakesException(declarations.mistakes);
        }
        return new ConfigurerSourceWriter(declarations, targets).write(packageName, className);
    }

    private Compiled compile(ContextHierarchy contexts) {
        DeclarationCollector declarations = new DeclarationCollector(beans);
        TargetResolver targets = new TargetResolver(beans, contexts.types(), declarations);
        if (settings.annotations()) {
            contexts.scanAnnotations(declarations, targets);
        }
        contexts.findNamedGuards(declarations);
        contexts.runConfigurers(declarations, targets);
        for (Map.Entry<String, String> placeholder : settings.placeholders().entrySet()) {
            declarations.placeholder("luminova.routing.placeholders", placeholder.getKey(), placeholder.getValue());
        }
        for (Map.Entry<String, String> handler : settings.contextHandlers().entrySet()) {
            String property = "luminova.contexts." + handler.getKey() + ".on-error";
            new RecordingRouter(declarations, targets, declarations.outermost())
                    .context(property, handler.getKey(), targets.errorHandler(property, handler.getValue()));
        }
        for (Map.Entry<String, List<String>> guards : settings.contextGuards().entrySet()) {
            Target target = new Target.OfContext(guards.getKey());
            EnclosingGroup context = declarations.context(target.describe(), guards.getKey(), declarations.outermost());
            declarations
                    .add(new HttpDeclaration(RouteDefinition.Kind.BEFORE, "ANY", "", target, context))
                    .guards
                    .add(guards.getValue());
        }
        declarations.close();
        return new Compiled(
                declarations.isEmpty() ? null : new DeclarationCompiler(declarations).compile(),
                declarations.mistakes,
                contexts.types());
    }
}
