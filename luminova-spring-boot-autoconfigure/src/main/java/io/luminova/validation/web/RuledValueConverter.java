package io.luminova.validation.web;

import io.luminova.validation.InputBinder;
import io.luminova.validation.Rules;
import io.luminova.validation.rule.DateText;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.converter.ConditionalGenericConverter;
import org.springframework.format.annotation.DateTimeFormat;

/**
 * Has Spring's binder read a form's value as its {@link Rules} do: a date in the rule's format, the last value of a
 * checkbox, and null for blank text that only {@code nullable} lets through. All else is left to Spring.
 */
final class RuledValueConverter implements ConditionalGenericConverter {
    private final InputBinder binder;
    private final ConversionService usual;

    RuledValueConverter(InputBinder binder, ConversionService usual) {
        this.binder = binder;
        this.usual = usual;
    }

    @Override
    public Set<ConvertiblePair> getConvertibleTypes() {
        return Stream.concat(
                        Stream.of(new ConvertiblePair(String[].class, Boolean.class)),
                        Stream.of(
                                        String.class,
                                        LocalDate.class,
                                        LocalDateTime.class,
                                        LocalTime.class,
                                        OffsetDateTime.class,
                                        OffsetTime.class,
                                        ZonedDateTime.class,
                                        Instant.class,
                                        YearMonth.class,
                                        MonthDay.class,
                                        Year.class)
                                .map(type -> new ConvertiblePair(String.class, type)))
                .collect(Collectors.toSet());
    }

    @Override
    public boolean matches(TypeDescriptor source, TypeDescriptor target) {
        return !rulesOf(target).isEmpty() && !target.hasAnnotation(DateTimeFormat.class) && !isItem(target);
    }

    /** Spring gives the items of a list the annotations of the list. */
    private static boolean isItem(TypeDescriptor target) {
        Object declaration = target.getSource();
        Class<?> declared = declaration instanceof MethodParameter parameter
                ? parameter.getParameterType()
                : declaration instanceof Field field ? field.getType() : Object.class;
        return !declared.equals(target.getType()) && !declared.equals(Optional.class);
    }

    private static List<Rules> rulesOf(TypeDescriptor target) {
        return Stream.of(target.getAnnotations())
                .flatMap(annotation ->
                        annotation instanceof Rules.List several ? Stream.of(several.value()) : Stream.of(annotation))
                .filter(Rules.class::isInstance)
                .map(Rules.class::cast)
                .filter(rules -> rules.groups().length == 0)
                .toList();
    }

    @Override
    public @Nullable Object convert(@Nullable Object sent, TypeDescriptor source, TypeDescriptor target) {
        Object value = binder.deliver(rulesOf(target), sent instanceof String[] several ? List.of(several) : sent);
        if (value instanceof DateText) {
            return binder.converter().convertSingle(value, target.getType());
        }
        TypeDescriptor plain = new TypeDescriptor(
                target.getResolvableType(),
                target.getType(),
                Stream.of(target.getAnnotations())
                        .filter(annotation -> !(annotation instanceof Rules || annotation instanceof Rules.List))
                        .toArray(Annotation[]::new));
        return value instanceof List
                ? usual.convert(sent, source, plain)
                : usual.convert(value, TypeDescriptor.valueOf(String.class), plain);
    }
}
