package io.luminova.cli.builtin;

import static java.util.Objects.requireNonNull;

import io.luminova.cli.Option;
import io.luminova.cli.Terminal;
import io.luminova.cli.UsageException;
import io.luminova.cli.run.CommandRunner;
import io.luminova.routing.Routes;
import io.luminova.routing.TrailingSlash;
import io.luminova.routing.pattern.CommandPattern;
import io.luminova.routing.pattern.PatternParser;
import io.luminova.routing.scan.RouteRegistry;
import io.luminova.routing.table.Audit;
import io.luminova.routing.table.CommandDefinition;
import io.luminova.routing.table.CommandTable;
import io.luminova.routing.table.Target;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.annotation.Reflective;
import org.springframework.util.ReflectionUtils;
import tools.jackson.databind.json.JsonMapper;

/** The group {@code luminova}. It is kept out of the table, which holds only what the application declares. */
public final class BuiltInCommands {
    private static final Pattern JAVA_NAME = Pattern.compile("[A-Za-z_$][\\w$]*");
    private static final Pattern PROGRAM_NAME = Pattern.compile("\\w[\\w.-]*");

    /** Keywords, and the types that the exported source uses. */
    private static final Set<String> TAKEN_NAMES = Set.of(
            ("_ abstract assert boolean break byte case catch char class const continue default do double else enum "
                            + "extends false final finally float for goto if implements import instanceof int interface long native new null package private "
                            + "protected public return short static strictfp super switch synchronized this throw throws transient true try void volatile while "
                            + "Component ConditionalOnBooleanProperty List Override RouteConfigurer Router")
                    .split(" "));

    private final RouteRegistry registry;
    private final @Nullable TrailingSlash trailingSlash;
    private final String applicationName;
    private final Supplier<String> applicationPackage;

    /** The policy for a final slash is null if the application has not set one. */
    public BuiltInCommands(
            RouteRegistry registry,
            @Nullable TrailingSlash trailingSlash,
            String applicationName,
            Supplier<String> applicationPackage) {
        this.registry = registry;
        this.trailingSlash = trailingSlash;
        this.applicationName = applicationName;
        this.applicationPackage = applicationPackage;
    }

    /** The definitions of these commands, for the bean of this class with the given name. */
    public static CommandTable table(String bean, PatternParser parser) {
        BiFunction<String, String, CommandDefinition> define = (written, description) -> {
            CommandPattern pattern = CommandPattern.parse(written, parser);
            Method method = requireNonNull(
                    ReflectionUtils.findMethod(BuiltInCommands.class, pattern.command(), (Class<?>[]) null));
            return new CommandDefinition(
                    CommandTable.BUILT_IN,
                    pattern,
                    pattern.command(),
                    new Target.OfMethod(bean, BuiltInCommands.class, method),
                    description);
        };
        return new CommandTable(
                List.of(
                        define.apply(
                                "routes/{filter:(:optional)}", "Lists routes, middleware, error scopes and commands."),
                        define.apply("match/{url:(:mixed)}", "Explains where a GET request goes, and why."),
                        define.apply("match/{method:(:alphabet)}/{url:(:mixed)}", "Does the same for any method."),
                        define.apply("audit", "Finds routes that never win, ties and unused middleware."),
                        define.apply("export", "Writes the annotated routes as a RouteConfigurer."),
                        define.apply("completion", "Prints a completion script for bash and zsh.")),
                List.of(),
                Map.of(CommandTable.BUILT_IN, "Explains the route table."));
    }

    @Reflective
    void routes(
            @Nullable String filter,
            @Option(description = "Writes JSON, with the routes in the order in which they win.") boolean json,
            Terminal terminal) {
        RouteListing listing = new RouteListing(registry.table(), Objects.requireNonNullElse(filter, ""));
        if (json) {
            terminal.write(JsonMapper.shared().writerWithDefaultPrettyPrinter().writeValueAsString(listing.asData()));
            return;
        }
        List<RouteListing.Section> sections = listing.sections();
        for (RouteListing.Section section : sections) {
            terminal.write(section.title() + " (" + section.rows().size() + ")");
            terminal.table(section.headers(), section.rows());
            terminal.write("");
        }
        terminal.write((sections.isEmpty() ? "Nothing to list. " : "") + RouteLabels.UNSEEN);
    }

    @Reflective
    void match(@Nullable String method, String url, Routes routes, Terminal terminal) {
        RequestLine request = RequestLine.of(Objects.requireNonNullElse(method, "GET"), url, routes.getBase());
        new MatchExplanation(registry.table(), request, trailingSlash).lines().forEach(terminal::write);
    }

    @Reflective
    boolean audit(Terminal terminal) {
        Audit audit = Audit.of(registry.table());
        AuditReport.lines(audit, registry.table()).forEach(terminal::write);
        return audit.findings() == 0;
    }

    @Reflective
    String export(
            @Option(names = "--package", description = "The class's package. Default: that of the application.")
                    @Nullable
                    String packageName,
            @Option(names = "--class", defaultValue = "ExportedRoutes", description = "The class's name.")
                    String className) {
        String chosen = packageName != null ? packageName : applicationPackage.get();
        if (packageName != null
                && !packageName.isEmpty()
                && !Stream.of(packageName.split("\\.", -1)).allMatch(BuiltInCommands::isJavaName)) {
            throw new UsageException("\"" + packageName + "\" cannot be the name of the package.");
        } else if (!isJavaName(className)) {
            throw new UsageException("\"" + className + "\" cannot be the name of the class.");
        }
        return registry.annotationsAsSource(chosen, className).stripTrailing();
    }

    private static boolean isJavaName(String name) {
        return JAVA_NAME.matcher(name).matches() && !TAKEN_NAMES.contains(name);
    }

    @Reflective
    String completion(
            @Option(description = "The script or alias that starts the application. Default: spring.application.name")
                    @Nullable
                    String name,
            CommandRunner runner) {
        String program = name != null ? name : applicationName;
        if (!PROGRAM_NAME.matcher(program).matches()) {
            throw new UsageException("\"" + program + "\" cannot be the name of a program. Give one with --name.");
        }
        return runner.completion(program).stripTrailing();
    }
}
