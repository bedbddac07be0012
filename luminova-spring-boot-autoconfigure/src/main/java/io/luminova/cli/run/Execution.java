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

/** One run of a command's guards and of the command. */
final class Execution {
    /** What every run needs. */
    record Services(HandlerInstances instances, Conversions conversions, ObjectProvider<Validator> validator) {}

    private final Services services;
    private final Reading reading;
    private final ScreenTerminal.Run run;
    private final Terminal terminal;

    Execution(Services services, Reading reading, ScreenTerminal.Run run) {
        this.services = services;
        this.reading = reading;
        this.run = run;
        this.terminal = new ScreenTerminal(() -> run);
    }

    /** Returns the exit code. */
    int execute() throws Throwable {
        Form form = reading.form();
        // A value that does not convert is found before a guard prompts or acts.
        Map<Invocable, @Nullable Object[]> arguments = new HashMap<>();
        form.steps().forEach(step -> arguments.put(step, converted(step)));
        for (Invocable guard : form.guards()) {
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
            reading.undeclared().keySet().stream()
                    .filter(name -> !run.options().wasAskedFor(name))
                    .forEach(name ->
                            terminal.warning("The command did not use the option " + Wording.quoted(name) + "."));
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
    private @Nullable Object[] converted(Invocable step) {
        Conversions conversions = services.conversions();
        @Nullable Object[] arguments = new Object[step.fills().size()];
        for (int i = 0; i < arguments.length; i++) {
            Fill fill = step.fills().get(i);
            if (fill instanceof Fill.FromTerminal) {
                arguments[i] = terminal;
            } else if (fill instanceof Fill.FromOption option) {
                arguments[i] = option.convert(reading.given(option.option()), conversions);
            } else if (fill instanceof Fill.FromValue value) {
                String text = reading.values().get(value.index());
                arguments[i] = text == null
                        ? conversions.absent(value.parameter())
                        : conversions.one(label(fill), text, value.parameter());
            }
        }
        return arguments;
    }

    /** A void method gives {@link Status#SUCCESS}, so that a guard's null is never taken for a yes. */
    private @Nullable Object invoke(Invocable step, @Nullable Object[] arguments) throws Throwable {
        if (step.target() instanceof Target.OfLambda lambda) {
            return ((Router.Command) lambda.function()).handle(terminal);
        }
        Target.OfMethod target = (Target.OfMethod) step.target();
        for (int i = 0; i < arguments.length; i++) {
            if (step.fills().get(i) instanceof Fill.FromBean bean) {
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

    private void validate(Invocable step, Object instance, Method method, @Nullable Object[] arguments) {
        boolean takesInput = step.fills().stream()
                .anyMatch(fill -> fill instanceof Fill.FromOption || fill instanceof Fill.FromValue);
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

    private String subject(Invocable step, Path path) {
        for (Path.Node node : path) {
            if (node.getKind() == ElementKind.PARAMETER) {
                return "Invalid "
                        + label(step.fills()
                                .get(node.as(Path.ParameterNode.class).getParameterIndex())) + ": ";
            }
        }
        return "";
    }

    private String label(Fill fill) {
        if (fill instanceof Fill.FromValue value) {
            return value.index() == CaptureBinding.MISSING
                    ? CaptureBinding.nameOf(value.parameter())
                    : reading.form().labelOf(value.index());
        }
        return fill instanceof Fill.FromOption option ? option.option().longestName() : "argument";
    }
}
