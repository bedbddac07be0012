package io.luminova.routing.scan;

import io.luminova.routing.Verb;
import io.luminova.routing.ViewFolder;
import io.luminova.routing.pattern.PatternParser;
import io.luminova.routing.pattern.PatternText;
import io.luminova.routing.pattern.RoutePattern;
import io.luminova.routing.pattern.RoutePatternException;
import io.luminova.routing.table.PrefixScope;
import io.luminova.routing.table.RouteDefinition;
import io.luminova.routing.table.RouteDefinition.Kind;
import io.luminova.routing.table.RouteTable;
import io.luminova.routing.table.TableCheck;
import io.luminova.routing.table.Target;
import io.luminova.text.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.StringUtils;

/**
 * Compiles the collected declarations into the table, when {@code RouteRegistry} asks. One with a mistake is reported
 * and left out, so that the rest are still checked.
 */
final class DeclarationCompiler {
    private static final List<String> VERBS =
            Stream.of(Verb.values()).map(Verb::name).toList();

    private final DeclarationCollector declarations;
    private final PatternParser parser;
    private final GuardCompiler guards;
    private final Map<String, RoutePattern> patterns = new HashMap<>();
    private final Map<Class<?>, Optional<ViewFolder>> classFolders = new HashMap<>();
    private final Map<EnclosingGroup.Scope, PrefixScope> scopes = new HashMap<>();

    DeclarationCompiler(DeclarationCollector declarations) {
        this.declarations = declarations;
        this.guards = new GuardCompiler(declarations);
        this.parser = new PatternParser(declarations.placeholders);
    }

    RouteTable compile() {
        for (Map.Entry<String, String> placeholder : declarations.placeholders.entrySet()) {
            try {
                parser.parse("/(:" + placeholder.getKey() + ")");
            } catch (RoutePatternException e) {
                report("The placeholder " + placeholder.getKey() + " = " + placeholder.getValue(), e);
            }
        }
        List<RouteDefinition> definitions = new ArrayList<>();
        for (HttpDeclaration declaration : declarations.http) {
            Target target = declaration.target;
            if (target == null) {
                continue;
            }
            Set<Verb> verbs = verbs(declaration, target);
            for (String pattern : declaration.patterns) {
                try {
                    RouteDefinition definition = define(declaration, target, verbs, pattern);
                    if (!verbs.isEmpty()) {
                        definitions.add(definition);
                    }
                } catch (RoutePatternException e) {
                    report(target.describe(), e);
                }
            }
        }
        RouteTable table = RouteTable.of(
                definitions, guards.compile(), new CommandCompiler(declarations, parser).compile(), parser);
        TableCheck.run(table, declarations.mistakes::add);
        return table;
    }

    private void report(String where, RoutePatternException e) {
        declarations.mistake(where, e.pattern(), e.problem(), e.fix());
    }

    private RouteDefinition define(HttpDeclaration declaration, Target target, Set<Verb> verbs, String written) {
        EnclosingGroup enclosing = declaration.enclosing;
        EnclosingGroup.Scope prefix = enclosing.scope();
        PrefixScope scope = prefix == null ? null : scopes.computeIfAbsent(prefix, this::scope);
        boolean whole = written.isEmpty() && declaration.kind != Kind.ROUTE;
        RoutePattern pattern = parse(enclosing.place(whole ? PatternText.EVERYTHING : written));
        if (whole && scope != null && pattern.source().equals(PatternText.EVERYTHING)) {
            pattern = scope.pattern();
        }
        List<RoutePattern> except = new ArrayList<>();
        for (String skipped : declaration.except) {
            except.add(parse(enclosing.place(skipped)));
        }
        return new RouteDefinition(
                declaration.kind,
                verbs,
                pattern,
                scope,
                target,
                declaration.name,
                declaration.conditions(),
                declaration.kind == Kind.ROUTE ? declaration.patterns.indexOf(written) : declaration.order,
                List.copyOf(except),
                viewFolder(target, enclosing),
                declaration.unmounted.containsKey(written) ? parse(declaration.unmounted.get(written)) : null,
                declaration.kind == Kind.ROUTE && declaration.readAsInSpring
                        ? RouteDefinition.Reading.asInSpring(
                                pattern, PatternText.hasFinalSlash(declarations.resolve(written)))
                        : RouteDefinition.Reading.LUMINOVA,
                guards.of(declaration, target));
    }

    private RoutePattern parse(String pattern) {
        return patterns.computeIfAbsent(pattern, parser::parse);
    }

    private PrefixScope scope(EnclosingGroup.Scope scope) {
        return new PrefixScope(
                parser.parsePrefix(scope.prefix()),
                scope.exclude().stream().map(PatternText::normalize).sorted().toList());
    }

    private Set<Verb> verbs(HttpDeclaration declaration, Target target) {
        Set<Verb> verbs = EnumSet.noneOf(Verb.class);

        for (String written : declaration.methods.split("\\|", -1)) {
            String method = written.strip().toUpperCase(Locale.ROOT);
            if (VERBS.contains(method)) {
                verbs.add(Verb.valueOf(method));
            } else {
                declarations.mistake(
                        target.describe(),
                        declaration.methods + " " + declaration.patterns.get(0),
                        "There is no HTTP method \"" + written + "\".",
                        (Spelling.suggestion(method, VERBS) + " Join any of " + String.join(" ", VERBS)
                                        + " with \"|\".")
                                .strip());
            }
        }
        return Collections.unmodifiableSet(verbs);
    }

    private String viewFolder(Target target, EnclosingGroup enclosing) {
        ViewFolder annotation = null;
        if (target instanceof Target.OfMethod method) {
            annotation = AnnotatedElementUtils.findMergedAnnotation(method.method(), ViewFolder.class);
            if (annotation == null) {
                annotation = classFolders
                        .computeIfAbsent(
                                method.type(),
                                type -> Optional.ofNullable(
                                        AnnotatedElementUtils.findMergedAnnotation(type, ViewFolder.class)))
                        .orElse(null);
            }
        }
        String folder = annotation != null ? annotation.value() : enclosing.viewFolder();
        return StringUtils.trimTrailingCharacter(StringUtils.trimLeadingCharacter(folder, '/'), '/');
    }
}
