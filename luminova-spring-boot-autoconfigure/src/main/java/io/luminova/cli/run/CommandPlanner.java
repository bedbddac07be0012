package io.luminova.cli.run;

import io.luminova.cli.Option;
import io.luminova.cli.Terminal;
import io.luminova.cli.UsageException;
import io.luminova.routing.Status;
import io.luminova.routing.bind.BeanArguments;
import io.luminova.routing.bind.CaptureBinding;
import io.luminova.routing.bind.ParameterCheck;
import io.luminova.routing.pattern.Capture;
import io.luminova.routing.pattern.CommandPattern;
import io.luminova.routing.pattern.CommandValue;
import io.luminova.routing.table.CommandDefinition;
import io.luminova.routing.table.GuardDefinition;
import io.luminova.routing.table.Mistake;
import io.luminova.routing.table.Target;
import java.io.File;
import java.nio.file.Path;
import java.time.temporal.TemporalAmount;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.util.StringValueResolver;
import org.springframework.util.unit.DataSize;

/**
 * Works out where each parameter of a command or guard gets its argument, and reports those that nothing can fill.
 * {@link CommandCatalog} calls it for each method at start-up.
 */
final class CommandPlanner {
    private static final Set<Class<?>> VERDICTS =
            Set.of(void.class, boolean.class, Boolean.class, int.class, Integer.class, Status.class);
    private static final Pattern OPTION_NAME = Pattern.compile("--?\\p{L}[\\p{L}\\p{N}_.-]*");
    private static final Pattern DASHED_LETTER = Pattern.compile("-(\\p{L})");

    private final BeanArguments beans;
    private final ArgumentConverter converter;
    private final StringValueResolver placeholders;
    private final Consumer<Mistake> mistakes;

    CommandPlanner(
            BeanArguments beans,
            ArgumentConverter converter,
            StringValueResolver placeholders,
            Consumer<Mistake> mistakes) {
        this.placeholders = placeholders;
        this.beans = beans;
        this.converter = converter;
        this.mistakes = mistakes;
    }

    CommandStep guard(GuardDefinition guard) {
        if (!(guard.target() instanceof Target.OfMethod target)) {
            return new CommandStep(guard.target(), List.of());
        }
        Report report = (problem, fix) -> mistakes.accept(guard.mistake(problem, fix));
        Class<?> result = target.method().getReturnType();
        if (!VERDICTS.contains(result)) {
            report.mistake(
                    "This guard returns " + result.getSimpleName() + ", which means nothing here.",
                    "Return void, boolean, int or Status.");
        }
        List<ParameterSource> sources = new ArrayList<>();
        for (MethodParameter parameter : parameters(target)) {
            if (takesValue(parameter)) {
                report.check(parameter)
                        .refuse(
                                "a guard takes no values from a pattern",
                                "Annotate it with @Option, or read it from the Terminal.");
            } else {
                sources.add(sourceOf(parameter, report));
            }
        }
        return new CommandStep(target, sources);
    }

    /** Prepares one pattern of a command, which has the given patterns in all. */
    CommandStep command(CommandDefinition command, List<CommandPattern> patterns) {
        if (!(command.target() instanceof Target.OfMethod target)) {
            return new CommandStep(command.target(), List.of());
        }
        Report report = (problem, fix) -> mistakes.accept(command.mistake(problem, fix));
        Class<?> result = target.method().getReturnType();
        if (!VERDICTS.contains(result) && !CharSequence.class.isAssignableFrom(result)) {
            report.mistake(
                    "This command returns " + result.getSimpleName() + ", which means nothing here.",
                    "Return void, int, boolean, Status or a String to print.");
        }
        List<MethodParameter> parameters = parameters(target);
        Set<String> names = patterns.stream()
                .flatMap(pattern -> captures(pattern).stream())
                .map(Capture::key)
                .collect(Collectors.toSet());
        boolean valueIsSpare = patterns.stream()
                .anyMatch(pattern -> pattern.values().size()
                        > parameters.stream().filter(CommandPlanner::takesValue).count());
        List<MethodParameter> simple = parameters.stream()
                .filter(parameter -> takesValue(parameter)
                        || (mayTakeValue(parameter)
                                && (valueIsSpare || names.contains(CaptureBinding.nameOf(parameter)))))
                .toList();
        Function<CommandPattern, int[]> indexes =
                pattern -> CaptureBinding.assign(simple, captures(pattern), Set.of(), names);
        List<ParameterSource> sources = new ArrayList<>();
        for (MethodParameter parameter : parameters) {
            int position = simple.indexOf(parameter);
            if (position < 0) {
                sources.add(sourceOf(parameter, report));
                continue;
            }
            int index = indexes.apply(command.pattern())[position];
            if (patterns.stream().allMatch(pattern -> indexes.apply(pattern)[position] == CaptureBinding.MISSING)) {
                report.check(parameter)
                        .refuse(
                                "no value of the pattern fills it",
                                "Add a placeholder for it, or annotate it with @Option.");
            } else if (ArgumentConverter.takesMany(parameter)
                    && index != CaptureBinding.MISSING
                    && index < command.pattern().values().size() - 1) {
                report.check(parameter)
                        .refuse(
                                "only the last value of a pattern can fill a list",
                                "Move it there, or annotate it with @Option.");
            } else {
                report.check(parameter).checkPrimitive(captures(command.pattern()), index);
            }
            checkConvertible(parameter, report);
            sources.add(new ParameterSource.FromValue(index, parameter));
        }
        return new CommandStep(target, sources);
    }

    /** Keyed as parameters are named: {@code perPage} for {@code per-page}. */
    private static List<Capture> captures(CommandPattern pattern) {
        return pattern.values().stream()
                .map(CommandValue::capture)
                .map(capture -> new Capture(
                        DASHED_LETTER
                                .matcher(capture.key())
                                .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT)),
                        capture.optional(),
                        capture.type()))
                .toList();
    }

    private static List<MethodParameter> parameters(Target.OfMethod target) {
        // An AnnotatedMethod also has the annotations that an interface or a superclass puts on the parameters.
        return Stream.of(new AnnotatedMethod(target.method()).getMethodParameters())
                .map(parameter -> parameter.withContainingClass(target.type()))
                .toList();
    }

    private static boolean takesValue(MethodParameter parameter) {
        return mayTakeValue(parameter) && isSimple(parameter.nestedIfOptional().getNestedParameterType());
    }

    /** A list, a duration or a size may also be a bean. It is a value where the pattern has one left for it. */
    private static boolean mayTakeValue(MethodParameter parameter) {
        Class<?> type = ArgumentConverter.element(parameter).getType();
        return !parameter.hasParameterAnnotation(Option.class)
                && !parameter.hasParameterAnnotation(Value.class)
                && (isSimple(type) || TemporalAmount.class.isAssignableFrom(type) || type == DataSize.class);
    }

    private static boolean isSimple(Class<?> type) {
        return BeanUtils.isSimpleValueType(type) || type == Path.class || type == File.class;
    }

    private ParameterSource sourceOf(MethodParameter parameter, Report report) {
        Option option = parameter.getParameterAnnotation(Option.class);
        if (option != null) {
            return new ParameterSource.FromOption(
                    option(parameter, AnnotationUtils.synthesizeAnnotation(option, null), report));
        } else if (parameter.getParameterType() == Terminal.class) {
            return new ParameterSource.FromTerminal();
        }
        ParameterCheck check = report.check(parameter);
        Supplier<Object> bean = parameter.hasParameterAnnotation(Value.class)
                        || parameter.getParameterType() == Optional.class
                ? beans.lookup(parameter)
                : check.findBean(
                        beans,
                        () -> check.refuse(
                                "its type is not that of a bean", "Make it a bean, or annotate it with @Option."));
        return bean != null
                ? new ParameterSource.FromBean(bean)
                : new ParameterSource.FromValue(CaptureBinding.MISSING, parameter);
    }

    private DeclaredOption option(MethodParameter parameter, Option annotation, Report report) {
        DeclaredOption option = DeclaredOption.of(parameter, annotation, fallback(parameter, annotation));
        for (String name : option.names()) {
            if (!OPTION_NAME.matcher(name).matches()
                    || name.equals(CommandWords.HELP)
                    || name.equals(CommandWords.STACKTRACE)) {
                report.mistake(
                        "An option cannot have the name \"" + name + "\".",
                        "Write one like --file or -f, other than --help and --stacktrace.");
            }
        }
        if (checkConvertible(parameter, report) && !option.fallback().isEmpty()) {
            try {
                new ParameterSource.FromOption(option).convert(List.of(), converter);
            } catch (UsageException e) {
                report.mistake(String.valueOf(e.getMessage()), "Correct the option's defaultValue.");
            }
        }
        return option;
    }

    /** A property may be given only to the runs that need it, so one that is missing must not stop the others. */
    private @Nullable String fallback(MethodParameter parameter, Option annotation) {
        try {
            return placeholders.resolveStringValue(annotation.defaultValue());
        } catch (IllegalArgumentException e) {
            LogFactory.getLog(CommandPlanner.class)
                    .warn("The option \"" + CaptureBinding.nameOf(parameter) + "\" of "
                            + parameter.getContainingClass().getSimpleName() + "#"
                            + parameter.getExecutable().getName()
                            + " has no default, and must be given: " + e.getMessage());
            return null;
        }
    }

    private boolean checkConvertible(MethodParameter parameter, Report report) {
        boolean convertible = converter.canFill(parameter);
        if (!convertible) {
            report.check(parameter).refuseInconvertible();
        }
        return convertible;
    }

    private interface Report {
        void mistake(String problem, String fix);

        default ParameterCheck check(MethodParameter parameter) {
            return ParameterCheck.of(parameter, this::mistake);
        }
    }
}
