package io.luminova.cli.run;

import io.luminova.cli.Option;
import io.luminova.cli.terminal.GivenOptions;
import io.luminova.routing.bind.CaptureBinding;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.springframework.core.MethodParameter;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import picocli.CommandLine.Model.OptionSpec;

/**
 * A parameter with {@link Option}.
 *
 * @param names with their dashes
 */
record DeclaredOption(List<String> names, Option annotation, MethodParameter parameter) {
    private static final Pattern WORD_START = Pattern.compile("(?<=[a-z0-9])(?=[A-Z])");

    static DeclaredOption of(MethodParameter parameter, Option annotation) {
        List<String> names = annotation.names().length > 0
                ? List.of(annotation.names())
                : List.of(dashed(CaptureBinding.nameOf(parameter)));
        return new DeclaredOption(
                names.stream()
                        .map(name -> name.startsWith("-") ? name : (name.length() == 1 ? "-" : "--") + name)
                        .toList(),
                annotation,
                parameter);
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
        return type().isArray() || Collection.class.isAssignableFrom(type());
    }

    private Class<?> type() {
        return parameter.nestedIfOptional().getNestedParameterType();
    }

    /** A new one each time, since it holds the values of one parse. */
    OptionSpec spec() {
        String fallback = annotation.defaultValue();
        boolean required = fallback.isEmpty() && (annotation.required() || (type().isPrimitive() && !isFlag()));
        String description = annotation.description()
                + (type().isEnum() ? " " + StringUtils.capitalize(ArgumentConverter.expected(type())) + "." : "")
                + (required ? " Required." : fallback.isEmpty() ? "" : " Default: " + fallback);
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
