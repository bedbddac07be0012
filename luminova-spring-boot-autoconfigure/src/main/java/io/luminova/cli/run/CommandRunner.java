package io.luminova.cli.run;

import static java.util.Objects.requireNonNull;

import io.luminova.cli.CommandResult;
import io.luminova.cli.Commands;
import io.luminova.cli.Terminal;
import io.luminova.cli.UsageException;
import io.luminova.cli.terminal.ClosedPipeException;
import io.luminova.cli.terminal.Screen;
import io.luminova.cli.terminal.ScreenTerminal;
import io.luminova.routing.bind.BeanArguments;
import io.luminova.routing.bind.HandlerInstances;
import io.luminova.routing.pattern.PatternParser;
import io.luminova.routing.table.CommandTable;
import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.RouteMistakesException;
import io.luminova.routing.table.RouteTable;
import jakarta.validation.Validator;
import java.io.StringWriter;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.ExitCodeExceptionMapper;
import org.springframework.core.env.Environment;
import org.springframework.util.Assert;

/**
 * Finds the command that a command line names, and runs it or its help. It is the {@link Commands} bean: the
 * auto-configuration calls it once a process in command mode has started, and tests call it directly.
 */
public final class CommandRunner implements Commands {
    static final int FAILED = 1;
    private static final int WRONG_USAGE = 2;

    private final ConfigurableListableBeanFactory beans;
    private final Function<PatternParser, CommandTable> builtIn;
    private final CurrentRun current;
    private final Supplier<@Nullable RouteTable> finishedTable;
    private final CommandExecution.Services services;
    private volatile @Nullable CommandCatalog catalog;

    /** The built-in commands are added to those of the table, which is null until the application has started. */
    public CommandRunner(
            ConfigurableListableBeanFactory beans,
            HandlerInstances instances,
            CurrentRun current,
            Supplier<@Nullable RouteTable> finishedTable,
            Function<PatternParser, CommandTable> builtIn) {
        this.beans = beans;
        this.builtIn = builtIn;
        this.current = current;
        this.finishedTable = finishedTable;
        this.services = new CommandExecution.Services(
                instances, new ArgumentConverter(beans), beans.getBeanProvider(Validator.class));
    }

    /** Checks the commands and works out how to call them. With only built-in ones, that can wait for the first run. */
    public void prepare(RouteTable table, Consumer<Mistake> mistakes) {
        CommandPlanner planner = new CommandPlanner(
                new BeanArguments(beans), services.converter(), beans::resolveEmbeddedValue, mistakes);
        catalog = new CommandCatalog(table.commands().plus(builtIn.apply(table.parser())), planner, mistakes);
    }

    @Override
    public CommandResult runWithInput(String input, String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = run(Screen.of(input, out, err), List.of(args));
        return new CommandResult(exitCode, out.toString(), err.toString());
    }

    /** Runs a command line on the standard streams, and returns its exit code. */
    public int runInProcessTerminal(List<String> args) {
        try {
            TypoChecks.refuseUndecoded(args);
        } catch (UsageException e) {
            ScreenTerminal.on(current.processScreen()).error(String.valueOf(e.getMessage()));
            return WRONG_USAGE;
        }
        return run(current.processScreen(), args);
    }

    /** Whether a command line names one of the application's commands, and not just its help. */
    public boolean runsApplicationCommand(List<String> args) {
        try {
            CommandRequest request = CommandRequest.of(args, catalog());
            return !request.wantsHelp() && !CommandTable.BUILT_IN.equals(request.group());
        } catch (UsageException e) {
            return false;
        }
    }

    /** The completion script for a program of the given name. */
    public String completion(String program) {
        return new HelpFormatter(catalog()).completion(program);
    }

    private CommandCatalog catalog() {
        if (catalog == null) {
            RouteTable table = finishedTable.get();
            Assert.state(table != null, "Commands cannot run before the application has started");
            prepare(table, mistake -> {
                throw new RouteMistakesException(Set.of(mistake));
            });
        }
        return requireNonNull(catalog);
    }

    private int run(Screen screen, List<String> args) {
        Terminal terminal = ScreenTerminal.on(screen);
        List<CommandForm> forms = List.of();
        try {
            try {
                CommandRequest request = CommandRequest.of(args, catalog());
                forms = request.forms();
                if (request.wantsVersion(args)) {
                    terminal.write(version());
                    return 0;
                } else if (request.wantsHelp()) {
                    help(request).forEach(terminal::write);
                    return 0;
                }
                ParsedCommand parsed = CommandParser.read(forms, request.words());
                new PropertyTypoCheck(catalog(), beans).refuse(parsed.properties());
                ScreenTerminal.TerminalRun run = new ScreenTerminal.TerminalRun(screen, parsed.forTerminal());
                return current.during(run, new CommandExecution(services, parsed, run)::execute);
            } finally {
                screen.finish();
            }
        } catch (UsageException e) {
            report(List.of(String.valueOf(e.getMessage())), terminal::error);
            report(HelpFormatter.usage(forms), terminal::warning);
            return WRONG_USAGE;
        } catch (Throwable e) {
            if (e instanceof InterruptedException) {
                Thread.currentThread().interrupt();
            }
            CommandFailure failure = new CommandFailure(e);
            report(failure.lines(CommandWords.has(args, CommandWords.STACKTRACE)), terminal::error);
            return failure.exitCode(beans.getBeanProvider(ExitCodeExceptionMapper.class));
        }
    }

    private static void report(List<String> lines, Consumer<String> standardError) {
        try {
            lines.forEach(standardError);
        } catch (ClosedPipeException nobodyListens) {
            // The exit code still tells.
        }
    }

    /** Spring Boot takes it from the jar's manifest unless the property is set. */
    private String version() {
        Environment properties = beans.getBean(Environment.class);
        return properties.getProperty("spring.application.name", "application") + " "
                + properties.getProperty("spring.application.version", "(spring.application.version is not set)");
    }

    private List<String> help(CommandRequest request) {
        if (!request.forms().isEmpty()) {
            return HelpFormatter.command(request.forms());
        }
        HelpFormatter help = new HelpFormatter(catalog());
        return request.group() == null ? help.overview() : help.group(request.group());
    }
}
