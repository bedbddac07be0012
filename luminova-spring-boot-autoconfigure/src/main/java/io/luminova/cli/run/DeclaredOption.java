package io.luminova.cli.run;

import io.luminova.cli.Option;
import io.luminova.cli.terminal.GivenOptions;
import io.luminova.routing.bind.CaptureBinding;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The names, type and default of a parameter with {@link Option}. {@link CommandPlanner} makes it at start-up, for the
 * parser and the help.
 *
 * @param names with their dashes
 * @param fallback the default with its placeholders resolved, and empty if there is none
 * @param needed whether it must be given, because it says so or its default could not be resolved
 */
record DeclaredOption(
        List<String> names, Option annotation, MethodParameter parameter, String fallback, boolean needed) {
    private static final String NEGATION = "--no-";
    private static final Pattern WORD_START = Pattern.compile("(?<=[a-z0-9])(?=[A-Z])");

    /** The fallback is null if it names a property that is not set. */
    static DeclaredOption of(MethodParameter parameter, Option annotation, @Nullable String fallback) {
        List<String> names = annotation.names().length > 0
                ? List.of(annotation.names())
                : List.of(dashed(CaptureBinding.nameOf(parameter)));
        return new DeclaredOption(
                names.stream()
                        .map(name -> name.startsWith("-") ? name : (name.length() == 1 ? "-" : "--") + name)
                        .toList(),
                annotation,
                parameter,
                fallback == null ? "" : fallback,
                fallback == null || annotation.required());
    }

    /** {@code dry-run} for {@code dryRun}. */
    static String dashed(String name) {
        return WORD_START.matcher(name).replaceAll("-").toLowerCase(Locale.ROOT);
    }

    String longestName() {
        return Collections.max(names, Comparator.comparingInt(String::length));
    }

    boolean isFlag() {
        return ClassUtils.resolvePrimitiveIfNecessary(type()) == Boolean.class;
    }

    boolean isRepeatable() {
        return ArgumentConverter.takesMany(parameter);
    }

    /** The spellings that switch a flag off, such as {@code --no-cache}. */
    List<String> negations() {
        return names.stream()
                .filter(name -> isFlag() && name.startsWith("--") && !name.startsWith(NEGATION))
                .map(name -> NEGATION + name.substring(2))
                .toList();
    }

    private Class<?> type() {
        return parameter.nestedIfOptional().getNestedParameterType();
    }

    /** A new one each time, since it holds the values of one parse. */
    OptionSpec spec() {
        boolean required = fallback.isEmpty() && (needed || (type().isPrimitive() && !isFlag()));
        String description = annotation.description()
                + (type().isEnum() ? " " + StringUtils.capitalize(ArgumentConverter.expected(type())) + "." : "")
                + (required ? " Required." : fallback.isEmpty() ? "" : " Default: " + fallback)
                + (fallback.equalsIgnoreCase("true") && !negations().isEmpty()
                        ? ", or false with " + negations().get(0)
                        : "");
        OptionSpec.Builder spec = OptionSpec.builder(names.toArray(String[]::new))
                .paramLabel("<" + GivenOptions.bare(longestName()) + ">")
                .description(description.strip())
                .required(required);
        if (isRepeatable()) {
            return spec.type(List.class).auxiliaryTypes(String.class).arity("1").build();
        }
        return spec.type(isFlag() ? boolean.class : String.class).build();
    }
}
