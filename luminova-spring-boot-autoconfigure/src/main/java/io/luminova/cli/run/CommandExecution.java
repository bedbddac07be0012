package io.luminova.cli.run;

import static java.util.Objects.requireNonNull;

import io.luminova.cli.Terminal;
import io.luminova.cli.UsageException;
import io.luminova.cli.terminal.ScreenTerminal;
import io.luminova.routing.Router;
import io.luminova.routing.Status;
import io.luminova.routing.bind.CaptureBinding;
import io.luminova.routing.bind.HandlerInstances;
import io.luminova.routing.table.Target;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import jakarta.validation.Validator;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.util.ReflectionUtils;

/**
 * Converts the arguments of one parsed command line, runs the guards and then the command, and works out the exit code.
 * {@link CommandRunner} makes one for each run.
 */
final class CommandExecution {
    /** What every run needs. */
    record Services(HandlerInstances instances, ArgumentConverter converter, ObjectProvider<Validator> validator) {}

    private final Services services;
    private final ParsedCommand parsed;
    private final ScreenTerminal.TerminalRun run;
    private final Terminal terminal;

    CommandExecution(Services services, ParsedCommand parsed, ScreenTerminal.TerminalRun run) {
        this.services = services;
        this.parsed = parsed;
        this.run = run;
        this.terminal = new ScreenTerminal(() -> run);
    }

    /** Returns the exit code. */
    int execute() throws Throwable {
        CommandForm form = parsed.form();
        // A value that does not convert is found before a guard prompts or acts.
        Map<CommandStep, @Nullable Object[]> arguments = new HashMap<>();
        form.steps().forEach(step -> arguments.put(step, converted(step)));
        for (CommandStep guard : form.guards()) {
            int errorLines = run.screen().errorLines();
            Object verdict = invoke(guard, requireNonNull(arguments.get(guard)));
            if (!(verdict == Status.SUCCESS
                    || Boolean.TRUE.equals(verdict)
                    || Integer.valueOf(0).equals(verdict))) {
                if (verdict != Status.SILENCE && run.screen().errorLines() == errorLines) {
                    terminal.error("\"" + form.definition().fullName() + "\" was refused by the guard "
                            + guard.target().describe() + ".");
                }
                return CommandRunner.FAILED;
            }
        }
        int exitCode = exitCode(invoke(form.command(), requireNonNull(arguments.get(form.command()))));
        if (exitCode == 0) {
            parsed.undeclared().keySet().stream()
                    .filter(name -> !run.options().wasAskedFor(name))
                    .forEach(name ->
                            terminal.warning("The command did not use the option " + UsageMessages.quoted(name) + "."));
        }
        return exitCode;
    }

    private int exitCode(@Nullable Object result) {
        if (result instanceof Integer code) {
            return code;
        } else if (result instanceof CharSequence text) {
            terminal.write(text);
        } else if (result != null && !(result instanceof Status || result instanceof Boolean)) {
            throw new IllegalStateException(
                    "It returned a " + result.getClass().getName() + ", which is no exit code, Status or text.");
        }
        return result == Status.ERROR || Boolean.FALSE.equals(result) ? CommandRunner.FAILED : 0;
    }

    /** The arguments, without the beans. Those are not created for a command that a guard refuses. */
    private @Nullable Object[] converted(CommandStep step) {
        ArgumentConverter converter = services.converter();
        @Nullable Object[] arguments = new Object[step.sources().size()];
        for (int i = 0; i < arguments.length; i++) {
            ParameterSource source = step.sources().get(i);
            if (source instanceof ParameterSource.FromTerminal) {
                arguments[i] = terminal;
            } else if (source instanceof ParameterSource.FromOption option) {
                arguments[i] = option.convert(parsed.given(option.option()), converter);
            } else if (source instanceof ParameterSource.FromValue value) {
                arguments[i] = converter.convert(
                        label(source), parsed.values().getOrDefault(value.index(), List.of()), value.parameter());
            }
        }
        return arguments;
    }

    /** A void method gives {@link Status#SUCCESS}, so that a guard's null is never taken for a yes. */
    private @Nullable Object invoke(CommandStep step, @Nullable Object[] arguments) throws Throwable {
        if (step.target() instanceof Target.OfLambda lambda) {
            return ((Router.Command) lambda.function()).handle(terminal);
        }
        Target.OfMethod target = (Target.OfMethod) step.target();
        for (int i = 0; i < arguments.length; i++) {
            if (step.sources().get(i) instanceof ParameterSource.FromBean bean) {
                arguments[i] = bean.bean().get();
            }
        }
        HandlerInstances.Receiver receiver =
                HandlerInstances.receiver(target, services.instances().instance(target));
        Object instance = receiver.instance();
        Method method = receiver.method();
        validate(step, instance, method, arguments);
        ReflectionUtils.makeAccessible(method);
        try {
            Object result = method.invoke(instance, arguments);
            return method.getReturnType() == void.class ? Status.SUCCESS : result;
        } catch (InvocationTargetException e) {
            throw e.getTargetException();
        }
    }

    private void validate(CommandStep step, Object instance, Method method, @Nullable Object[] arguments) {
        boolean takesInput = step.sources().stream()
                .anyMatch(source ->
                        source instanceof ParameterSource.FromOption || source instanceof ParameterSource.FromValue);
        Validator validator = takesInput && !Modifier.isStatic(method.getModifiers())
                ? services.validator().getIfUnique()
                : null;
        if (validator == null) {
            return;
        }
        List<String> problems = validator.forExecutables().validateParameters(instance, method, arguments).stream()
                .map(violation -> subject(step, violation.getPropertyPath()) + violation.getMessage())
                .sorted()
                .toList();
        if (!problems.isEmpty()) {
            throw new UsageException(String.join("\n", problems));
        }
    }

    private String subject(CommandStep step, Path path) {
        for (Path.Node node : path) {
            if (node.getKind() == ElementKind.PARAMETER) {
                return "Invalid "
                        + label(step.sources()
                                .get(node.as(Path.ParameterNode.class).getParameterIndex())) + ": ";
            }
        }
        return "";
    }

    private String label(ParameterSource source) {
        if (source instanceof ParameterSource.FromValue value) {
            return value.index() == CaptureBinding.MISSING
                    ? CaptureBinding.nameOf(value.parameter())
                    : parsed.form().labelOf(value.index());
        }
        return source instanceof ParameterSource.FromOption option
                ? option.option().longestName()
                : "argument";
    }
}
