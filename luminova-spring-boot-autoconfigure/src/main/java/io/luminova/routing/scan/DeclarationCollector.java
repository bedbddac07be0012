package io.luminova.routing.scan;

import io.luminova.routing.pattern.PatternParser;
import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.Target;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/**
 * Gathers the declarations from annotations, configurers and properties at start-up, with the mistakes found on the
 * way. {@code DeclarationCompiler} then reads them.
 */
final class DeclarationCollector {
    final List<HttpDeclaration> http = new ArrayList<>();
    final List<CommandDeclaration> commands = new ArrayList<>();
    final List<GuardDeclaration> guards = new ArrayList<>();
    final Map<String, String> groupDescriptions = new LinkedHashMap<>();

    final Map<String, String> placeholders = new LinkedHashMap<>();

    /** The beans that declare or use named guards. */
    final Map<String, Class<?>> guardBeans = new LinkedHashMap<>();

    final Set<EnclosingGroup> guardedGroups = new LinkedHashSet<>();

    /** Also those that were dropped from {@link #http}, because another dispatcher serves them. */
    final List<HttpDeclaration> routes = new ArrayList<>();

    final Set<Mistake> mistakes = new LinkedHashSet<>();

    private final ConfigurableBeanFactory properties;
    private boolean closed;

    DeclarationCollector(ConfigurableBeanFactory properties) {
        this.properties = properties;
    }

    /** With each <code>${property}</code> replaced, as in Spring's own mappings. */
    String resolve(String pattern) {
        try {
            return pattern.contains("${")
                    ? Objects.requireNonNullElse(properties.resolveEmbeddedValue(pattern), "")
                    : pattern;
        } catch (IllegalArgumentException e) {
            mistake("A pattern", pattern, String.valueOf(e.getMessage()), "Set the property, or give it a default.");
            return pattern;
        }
    }

    EnclosingGroup outermost() {
        return new EnclosingGroup(this::resolve);
    }

    /** Drops the HTTP routes that were declared since {@link #http} had the given size. */
    void dropRoutesFrom(int size) {
        http.subList(size, http.size()).removeIf(declaration -> declaration.kind == RouteDefinition.Kind.ROUTE);
    }

    boolean isEmpty() {
        return http.isEmpty()
                && commands.isEmpty()
                && guards.isEmpty()
                && guardBeans.isEmpty()
                && guardedGroups.isEmpty()
                && groupDescriptions.isEmpty()
                && placeholders.isEmpty();
    }

    /** From now on a declaration would have no effect, so it is refused. */
    void close() {
        closed = true;
    }

    private void checkOpen() {
        Assert.state(
                !closed, "The route table is already built. Use a Router only while RouteConfigurer.configure runs");
    }

    HttpDeclaration add(HttpDeclaration declaration) {
        checkOpen();
        http.add(declaration);
        if (declaration.kind == RouteDefinition.Kind.ROUTE) {
            routes.add(declaration);
        }
        return declaration;
    }

    void guardGroup(EnclosingGroup group, List<String> names) {
        checkOpen();
        group.guarded(names);
        guardedGroups.add(group);
    }

    CommandDeclaration command(String group, String pattern, @Nullable Target target) {
        checkOpen();
        CommandDeclaration command = new CommandDeclaration(group, pattern, target);
        commands.add(command);
        return command;
    }

    GuardDeclaration guard(String group, @Nullable Target target) {
        checkOpen();
        GuardDeclaration guard = new GuardDeclaration(group, target);
        guards.add(guard);
        return guard;
    }

    /** Several classes may share a group. Which of their descriptions stands must not depend on their order. */
    void describeGroup(String group, String description) {
        if (!description.isEmpty()) {
            groupDescriptions.merge(group, description, BinaryOperator.minBy(Comparator.naturalOrder()));
        }
    }

    void placeholder(String where, String name, String expression) {
        String earlier = placeholders.putIfAbsent(name, expression);
        if (!name.matches("[a-zA-Z][\\w-]*") || PatternParser.builtInNames().contains(name)) {
            mistake(
                    where,
                    name,
                    "A placeholder cannot have this name.",
                    "Use letters, digits, - and _, and no built-in name.");
        } else if (earlier != null && !earlier.equals(expression)) {
            mistake(where, name, "This placeholder is already defined as \"" + earlier + "\".", "Define it once.");
        }
    }

    /** The group for a context, whose name may have been written with slashes around it. */
    EnclosingGroup context(String where, String context, EnclosingGroup outer) {
        String name = StringUtils.trimTrailingCharacter(StringUtils.trimLeadingCharacter(context, '/'), '/');
        if (name.equals("cli")) {
            mistake(
                    where,
                    context,
                    "The context \"cli\" is reserved for commands.",
                    "Use a pattern such as /cli/(:root).");
        } else if (name.isEmpty() || name.contains("/")) {
            mistake(where, context, "A context is one first path segment.", "Name one, or \"web\" for every path.");
        }
        return outer.inContext(name);
    }

    void mistake(String where, String what, String problem, String fix) {
        mistakes.add(new Mistake(where, what, problem, fix));
    }
}
