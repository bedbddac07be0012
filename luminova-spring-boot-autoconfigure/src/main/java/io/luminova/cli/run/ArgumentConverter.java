package io.luminova.cli.run;

import static java.util.Objects.requireNonNull;

import io.luminova.cli.UsageException;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.format.datetime.standard.DateTimeFormatterRegistrar;
import org.springframework.format.datetime.standard.DurationFormatAnnotationFormatterFactory;
import org.springframework.util.Assert;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.util.unit.DataSize;

/**
 * Turns text from the command line into the types of parameters, with the application's converters too.
 * {@link CommandPlanner} asks at start-up whether it can fill a parameter, and {@link CommandExecution} has it convert
 * the values of each run.
 */
final class ArgumentConverter {
    private static final Pattern GAP = Pattern.compile("[\\p{Alnum}.]\\p{javaWhitespace}+[\\d.]");

    private final Supplier<ConversionService> service;

    ArgumentConverter(ListableBeanFactory beans) {
        // Spring MVC's service does not exist in a command, and a command must behave alike in a test that has one.
        this.service = SingletonSupplier.of(() -> {
            ApplicationConversionService converter = new ApplicationConversionService();
            DateTimeFormatterRegistrar dates = new DateTimeFormatterRegistrar();
            dates.setUseIsoFormat(true);
            dates.registerFormatters(converter);
            // The converter added last wins. Boot's read 30s as well as PT30S, and an annotation beats them.
            ApplicationConversionService.addApplicationConverters(converter);
            converter.addFormatterForFieldAnnotation(new DurationFormatAnnotationFormatterFactory());
            converter.addConverter(String.class, Path.class, text -> path(text));
            converter.addConverter(String.class, File.class, text -> path(text).toFile());
            ApplicationConversionService.addBeans(converter, beans);
            return converter;
        });
    }

    /** An empty path is the working directory, which an unset shell variable must not select. */
    private static Path path(String text) {
        Assert.hasLength(text, "A path cannot be empty");
        return Path.of(text);
    }

    /** Text and flags are all that the built-in commands take, so most applications start without building the service. */
    boolean canFill(MethodParameter parameter) {
        Class<?> type = parameter.getParameterType();
        return type == String.class
                || type == boolean.class
                || service.get().canConvert(TypeDescriptor.valueOf(String.class), element(parameter));
    }

    /** Whether the parameter is a collection or an array, and so takes any number of texts. */
    static boolean takesMany(MethodParameter parameter) {
        Class<?> type = parameter.nestedIfOptional().getNestedParameterType();
        return type.isArray() || Collection.class.isAssignableFrom(type);
    }

    /** What a parameter is when nothing is given for it. */
    private @Nullable Object absent(MethodParameter parameter) {
        Class<?> type = parameter.getParameterType();
        if (type == Optional.class) {
            return Optional.empty();
        } else if (type.isArray() || Collection.class.isAssignableFrom(type)) {
            return all("", List.of(), parameter);
        }
        return type == boolean.class ? Boolean.FALSE : null;
    }

    /** The argument for the texts that are given. Commas do not split a text. */
    @Nullable
    Object convert(String name, List<String> texts, MethodParameter parameter) {
        if (texts.isEmpty()) {
            return absent(parameter);
        }
        return takesMany(parameter)
                ? all(name, texts, parameter)
                : wrapped(convert(name, texts.get(0), element(parameter)), parameter);
    }

    private Object all(String name, List<String> texts, MethodParameter parameter) {
        List<Object> values = texts.stream()
                .map(text -> convert(name, text, element(parameter)))
                .toList();
        return wrapped(
                requireNonNull(service.get().convert(values, new TypeDescriptor(parameter.nestedIfOptional()))),
                parameter);
    }

    private static Object wrapped(Object value, MethodParameter parameter) {
        return parameter.getParameterType() == Optional.class ? Optional.of(value) : value;
    }

    /** The type that one text becomes. */
    static TypeDescriptor element(MethodParameter parameter) {
        TypeDescriptor type = new TypeDescriptor(parameter.nestedIfOptional());
        return type.isArray() || type.isCollection()
                ? Objects.requireNonNullElse(type.getElementTypeDescriptor(), TypeDescriptor.valueOf(String.class))
                : type;
    }

    private Object convert(String name, String text, TypeDescriptor type) {
        if (type.getType() == String.class) {
            return text;
        }
        Object value;
        try {
            value = isMisread(text, type.getObjectType()) ? null : service.get().convert(text, type);
        } catch (ConversionException e) {
            value = null;
        }
        if (value == null) {
            throw new UsageException(UsageMessages.badValue(name, text, expected(type.getObjectType())));
        }
        return value;
    }

    /** Spring drops the spaces in a number, so "1 2" would be 12. Java drops the letter of "2d". */
    private static boolean isMisread(String text, Class<?> type) {
        boolean number = Number.class.isAssignableFrom(type) || type == DataSize.class;
        return (number && GAP.matcher(text).find())
                || ((type == Double.class || type == Float.class)
                        && text.strip().matches("(?i).*[df]"));
    }

    /** What a type takes, in words. */
    static String expected(Class<?> type) {
        if (type.isEnum()) {
            return Stream.of(type.getEnumConstants())
                    .map(constant -> ((Enum<?>) constant).name().toLowerCase(Locale.ROOT))
                    .collect(Collectors.joining(", ", "one of ", ""));
        } else if (type == Integer.class || type == Long.class) {
            return "a whole number up to " + (type == Long.class ? Long.MAX_VALUE : Integer.MAX_VALUE);
        } else if (type == LocalDate.class) {
            return "a date, such as 2030-12-31";
        } else if (type == Duration.class) {
            return "a duration, such as 30s or 5m";
        } else if (type == Path.class || type == File.class) {
            return "a file path";
        }
        return "a value of the type " + type.getSimpleName();
    }
}
