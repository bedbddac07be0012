package io.luminova.routing.scan;

import static java.util.Objects.requireNonNull;

import io.luminova.routing.scan.EnclosingGroup.Opening;
import io.luminova.routing.table.RouteDefinition.Kind;
import io.luminova.routing.table.Target;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Writes declarations as the Java source of a configurer, for the command {@code luminova export}. Patterns stay as
 * they were written, so that prefixes and properties in them take effect in the same way.
 */
final class ConfigurerSourceWriter {
    /** The code of a Java method is limited to 64 KB. */
    private static final int STATEMENTS_PER_METHOD = 250;

    private static final Set<String> SHORTHANDS = Set.of("GET", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "ANY");
    private static final String INDENT = "    ";

    /** One call on the router, and the groups that it stands in. */
    private record Statement(String owner, List<Opening> within, String call) {}

    private final TargetResolver targets;
    private final GuardCompiler named;
    private final Map<String, String> descriptions;
    private final List<Statement> statements = new ArrayList<>();

    ConfigurerSourceWriter(DeclarationCollector declarations, TargetResolver targets) {
        this.targets = targets;
        this.named = new GuardCompiler(declarations);
        this.descriptions = declarations.groupDescriptions;
        declarations.http.forEach(this::add);
        declarations.guards.forEach(this::add);
        declarations.commands.forEach(this::add);
        // Reflection lists methods in no fixed order, and the same application should give the same file.
        statements.sort(Comparator.comparing(Statement::owner)
                .thenComparing(statement -> statement.within().toString())
                .thenComparing(
                        statement -> statement.call().substring(statement.call().indexOf('(')))
                .thenComparing(Statement::call));
    }

    private void add(HttpDeclaration declaration) {
        Target target = requireNonNull(declaration.target);
        String handler = literal(targets.referenceTo(target));
        String methods = literal(declaration.methods);
        // Only routes have aliases on the router.
        for (String written :
                declaration.kind == Kind.ROUTE ? declaration.patterns.subList(0, 1) : declaration.patterns) {
            String arguments =
                    literal(written.isEmpty() && declaration.kind == Kind.ROUTE ? "/" : written) + ", " + handler + ")";
            String call = switch (declaration.kind) {
                case ROUTE ->
                    (SHORTHANDS.contains(declaration.methods)
                                    ? declaration.methods.toLowerCase(Locale.ROOT) + "("
                                    : "capture(" + methods + ", ")
                            + arguments
                            + setting("aliases", declaration.patterns.subList(1, declaration.patterns.size()))
                            + setting("name", declaration.name)
                            + setting(
                                    "guarded",
                                    named.written(declaration, target).stream()
                                            .flatMap(List::stream)
                                            .distinct()
                                            .toList())
                            + declaration.conditions().byName().entrySet().stream()
                                    .map(condition -> setting(condition.getKey(), condition.getValue()))
                                    .collect(Collectors.joining());
                case BEFORE, AFTER, ALWAYS ->
                    (declaration.kind == Kind.BEFORE
                                    ? "middleware"
                                    : declaration.kind.name().toLowerCase(Locale.ROOT)) + "(" + methods + ", "
                            + arguments + order(declaration.order) + setting("except", declaration.except);
                case ERROR ->
                    "onError(" + arguments
                            + (declaration.methods.equals("ANY") ? "" : setting("methods", declaration.methods))
                            + order(declaration.order);
            };
            statements.add(new Statement(owner(target), declaration.enclosing.openings(), call));
        }
    }

    private void add(GuardDeclaration guard) {
        Target target = requireNonNull(guard.target);
        String call = "guard(" + literal(guard.group) + ", " + literal(targets.referenceTo(target)) + ")"
                + order(guard.order) + setting("except", guard.except);
        statements.add(new Statement(owner(target), List.of(), call));
    }

    private void add(CommandDeclaration command) {
        Target target = requireNonNull(command.target);
        String call = "command(" + literal(command.patterns.get(0)) + ", " + literal(targets.referenceTo(target)) + ")"
                + setting("aliases", command.patterns.subList(1, command.patterns.size()))
                + setting("description", command.description);
        statements.add(new Statement(owner(target), List.of(new Opening("group", command.group, null)), call));
    }

    private static String owner(Target target) {
        return ((Target.OfMethod) target).type().getSimpleName();
    }

    String write(String packageName, String className) {
        Map<String, List<Statement>> methods = methods();
        StringBuilder source = new StringBuilder(packageName.isEmpty() ? "" : "package " + packageName + ";\n\n");
        source.append("import io.luminova.routing.RouteConfigurer;\nimport io.luminova.routing.Router;\n");
        if (statements.stream()
                .flatMap(statement -> statement.within().stream())
                .anyMatch(opening -> opening.exclude() != null)) {
            source.append("import java.util.List;\n");
        }
        source.append("""
                import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
                import org.springframework.stereotype.Component;

                /** The application's annotated routes and commands, written by "luminova export". */
                @Component
                @ConditionalOnBooleanProperty(name = "luminova.routing.annotations", havingValue = false)
                public class %s implements RouteConfigurer {
                    @Override
                    public void configure(Router router) {
                """.formatted(className));
        methods.keySet()
                .forEach(name -> source.append(INDENT.repeat(2)).append(name).append("(router);\n"));
        source.append(INDENT).append("}\n");
        methods.forEach((name, body) -> {
            source.append("\n")
                    .append(INDENT)
                    .append("private static void ")
                    .append(name)
                    .append("(Router router) {\n");
            block(body, 0, "router", source);
            source.append(INDENT).append("}\n");
        });
        return source.append("}\n").toString();
    }

    /** One method for each class of handlers, or several for a large one. */
    private Map<String, List<Statement>> methods() {
        Map<String, List<Statement>> methods = new LinkedHashMap<>();
        for (Statement statement : statements) {
            String base = "declare" + statement.owner().replaceAll("[^A-Za-z0-9]", "");
            String name = base;
            for (int part = 2; methods.getOrDefault(name, List.of()).size() >= STATEMENTS_PER_METHOD; part++) {
                name = base + part;
            }
            methods.computeIfAbsent(name, unused -> new ArrayList<>()).add(statement);
        }
        return methods;
    }

    private void block(List<Statement> body, int depth, String router, StringBuilder source) {
        String indent = INDENT.repeat(depth + 2);
        Map<Opening, List<Statement>> groups = new LinkedHashMap<>();
        for (Statement statement : body) {
            if (statement.within().size() == depth) {
                source.append(indent)
                        .append(router)
                        .append('.')
                        .append(statement.call())
                        .append(";\n");
            } else {
                groups.computeIfAbsent(statement.within().get(depth), unused -> new ArrayList<>())
                        .add(statement);
            }
        }
        groups.forEach((opening, inside) -> {
            String inner = switch (opening.method()) {
                case "bind" -> "below";
                case "routes" -> "context";
                default -> opening.method();
            };
            String exclude = opening.exclude() == null ? "" : "List.of(" + literals(opening.exclude()) + "), ";
            source.append(indent + router + "." + opening.method() + "(" + literal(opening.argument()) + ", " + exclude
                    + inner + " -> {\n");
            block(inside, depth + 1, inner, source);
            String description =
                    opening.method().equals("group") ? descriptions.getOrDefault(opening.argument(), "") : "";
            source.append(indent + "})" + setting("description", description) + ";\n");
        });
    }

    private static String order(int order) {
        return order == 0 ? "" : ".order(" + order + ")";
    }

    private static String setting(String method, String value) {
        return setting(method, value.isEmpty() ? List.of() : List.of(value));
    }

    private static String setting(String method, List<String> values) {
        return values.isEmpty() ? "" : "." + method + "(" + literals(values) + ")";
    }

    private static String literals(List<String> texts) {
        return texts.stream().map(ConfigurerSourceWriter::literal).collect(Collectors.joining(", "));
    }

    /** In ASCII, so that it compiles alike under every encoding. */
    private static String literal(String text) {
        StringBuilder literal = new StringBuilder("\"");
        text.chars()
                .forEach(c -> literal.append(
                        switch (c) {
                            case '"', '\\' -> "\\" + (char) c;
                            case '\n' -> "\\n";
                            case '\r' -> "\\r";
                            default -> c < ' ' || c > '~' ? String.format("\\u%04x", c) : Character.toString(c);
                        }));
        return literal.append('"').toString();
    }
}
