package io.luminova.cli.run;

import io.luminova.cli.CommandResult;
import io.luminova.cli.Commands;
import io.luminova.cli.Terminal;
import io.luminova.cli.UsageException;
import io.luminova.cli.terminal.Screen;
import io.luminova.cli.terminal.ScreenTerminal;
import io.luminova.routing.bind.BeanArguments;
import io.luminova.routing.bind.HandlerInstances;
import io.luminova.routing.pattern.PatternParser;
import io.luminova.routing.scan.RouteConsumer;
import io.luminova.routing.table.CommandTable;
import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.RouteTable;
import jakarta.validation.Validator;
import java.io.StringWriter;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.env.Environment;
import org.springframework.util.Assert;

/** Finds the command that a command line names, and runs it or its help. */
public final class CommandRunner implements Commands, RouteConsumer {
    static final int FAILED = 1;
    private static final int WRONG_USAGE = 2;

    private final ConfigurableListableBeanFactory beans;
    private final Function<PatternParser, CommandTable> builtIn;
    private final CurrentRun current;
    private final Execution.Services services;
    private volatile @Nullable Catalog catalog;

    /** The built-in commands are added to those of the application. */
    public CommandRunner(
            ConfigurableListableBeanFactory beans,
            HandlerInstances instances,
            CurrentRun current,
            Function<PatternParser, CommandTable> builtIn) {
        this.beans = beans;
        this.builtIn = builtIn;
        this.current = current;
        this.services =
                new Execution.Services(instances, new Conversions(beans), beans.getBeanProvider(Validator.class));
    }

    @Override
    public void prepare(RouteTable table, Consumer<Mistake> mistakes) {
        Handlers handlers = new Handlers(new BeanArguments(beans), services.conversions(), mistakes);
        catalog = new Catalog(table.commands().plus(builtIn.apply(table.parser())), handlers, mistakes);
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
            Slips.refuseUndecoded(args);
        } catch (UsageException e) {
            ScreenTerminal.on(current.processScreen()).error(String.valueOf(e.getMessage()));
            return WRONG_USAGE;
        }
        return run(current.processScreen(), args);
    }

    /** Whether a command line names one of the application's commands, and not just its help. */
    public boolean runsApplicationCommand(List<String> args) {
        try {
            Request request = Request.of(args, catalog());
            return !request.wantsHelp() && !CommandTable.BUILT_IN.equals(request.group());
        } catch (UsageException e) {
            return false;
        }
    }

    /** The completion script for a program of the given name. */
    public String completion(String program) {
        return new Help(catalog()).completion(program);
    }

    private Catalog catalog() {
        Catalog prepared = catalog;
        Assert.state(prepared != null, "Commands cannot run before the application has started");
        return prepared;
    }

    private int run(Screen screen, List<String> args) {
        Terminal terminal = ScreenTerminal.on(screen);
        List<Form> forms = List.of();
        try {
            try {
                Request request = Request.of(args, catalog());
                forms = request.forms();
                if (request.wantsVersion(args)) {
                    terminal.write(version());
                    return 0;
                } else if (request.wantsHelp()) {
                    help(request).forEach(terminal::write);
                    return 0;
                }
                Reading reading = FormReader.read(forms, request.words());
                new PropertySlips(catalog(), beans).refuse(reading.properties());
                ScreenTerminal.Run run = new ScreenTerminal.Run(screen, reading.forTerminal());
                return current.during(run, new Execution(services, reading, run)::execute);
            } finally {
                screen.finish();
            }
        } catch (UsageException e) {
            terminal.error(String.valueOf(e.getMessage()));
            Help.usage(forms).forEach(terminal::warning);
            return WRONG_USAGE;
        } catch (Throwable e) {
            if (e instanceof InterruptedException) {
                Thread.currentThread().interrupt();
            }
            terminal.error("Error: " + Failures.oneLine(e));
            if (Words.has(args, Words.STACKTRACE)) {
                terminal.error(Failures.stackTrace(e));
            }
            return FAILED;
        }
    }

    /** Spring Boot takes it from the jar's manifest unless the property is set. */
    private String version() {
        Environment properties = beans.getBean(Environment.class);
        return properties.getProperty("spring.application.name", "application") + " "
                + properties.getProperty("spring.application.version", "(spring.application.version is not set)");
    }

    private List<String> help(Request request) {
        if (!request.forms().isEmpty()) {
            return Help.command(request.forms());
        }
        Help help = new Help(catalog());
        return request.group() == null ? help.overview() : help.group(request.group());
    }
}
