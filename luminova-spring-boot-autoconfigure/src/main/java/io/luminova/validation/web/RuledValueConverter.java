package io.luminova.validation.web;

import io.luminova.validation.Rules;
import io.luminova.validation.convert.Conversion;
import io.luminova.validation.convert.RuleTree;
import io.luminova.validation.rule.engine.FieldRules;
import io.luminova.validation.rule.syntax.DateText;
import io.luminova.validation.rule.value.InputSource;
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
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.Calendar;
import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.converter.ConditionalGenericConverter;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.util.function.SingletonSupplier;

/**
 * Has Spring's binder read a form's value as its {@link Rules} do: a date in the rule's format, the last value of a
 * checkbox, and null for blank text that only {@code nullable} lets through. It shows a date again in the rule's format.
 * All else is left to Spring.
 */
final class RuledValueConverter implements ConditionalGenericConverter {
    private static final List<Class<?>> DATES = List.of(
            LocalDate.class,
            LocalDateTime.class,
            LocalTime.class,
            OffsetDateTime.class,
            OffsetTime.class,
            ZonedDateTime.class,
            Instant.class,
            YearMonth.class,
            MonthDay.class,
            Year.class,
            Date.class,
            Calendar.class);

    private final SingletonSupplier<InputBinder> binder;
    private final ConversionService usual;

    RuledValueConverter(ObjectProvider<InputBinder> binder, ConversionService usual) {
        this.binder = SingletonSupplier.of(binder::getObject);
        this.usual = usual;
    }

    @Override
    public Set<ConvertiblePair> getConvertibleTypes() {
        Set<ConvertiblePair> pairs = new HashSet<>();
        pairs.add(new ConvertiblePair(String[].class, Boolean.class));
        pairs.add(new ConvertiblePair(String.class, String.class));
        for (Class<?> date : DATES) {
            pairs.add(new ConvertiblePair(String.class, date));
            pairs.add(new ConvertiblePair(date, String.class));
        }
        return pairs;
    }

    @Override
    public boolean matches(TypeDescriptor source, TypeDescriptor target) {
        boolean showing = isDate(source);
        TypeDescriptor property = showing ? source : target;
        if (rulesOf(property).isEmpty() || property.hasAnnotation(DateTimeFormat.class) || isItem(property)) {
            return false;
        }
        boolean old = isDate(property) && !TemporalAccessor.class.isAssignableFrom(property.getType());
        return !(showing || old)
                || binder.obtain().rulesOf(rulesOf(property)).dateRules().isPresent();
    }

    private static boolean isDate(TypeDescriptor type) {
        for (Class<?> date : DATES) {
            if (date.isAssignableFrom(type.getType())) {
                return true;
            }
        }
        return false;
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
        if (target.getAnnotations().length == 0) {
            return List.of();
        }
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
        if (isDate(source)) {
            return sent == null ? "" : show(sent, source);
        }
        RuleTree rules = binder.obtain().rulesOf(rulesOf(target));
        Object value = rules.deliver(sent instanceof String[] several ? List.of(several) : sent, InputSource.FORM);
        FieldRules dated = isDate(target) ? rules.dateRules().orElse(null) : null;
        if (dated != null && value instanceof String text) {
            if (text.isBlank()) {
                return null;
            }
            // Spring would try the locale's format, in which the day may be the month.
            value = dated.readOtherwise(text);
            if (value == null) {
                throw new IllegalArgumentException("The text is no date that the field's rules read");
            }
        }
        if (value instanceof DateText) {
            return dateOf(value, target.getType());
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

    private @Nullable Object dateOf(Object text, Class<?> type) {
        Conversion conversion = binder.obtain().converter().start(text, type, "", InputSource.MAP);
        Object date = conversion.bind();
        if (!conversion.faults().isEmpty()) {
            throw new IllegalArgumentException("The value does not fit " + type.getSimpleName());
        }
        return date;
    }

    /** In the rule's format, or else in ISO's, so that the form can be sent again. */
    private String show(Object date, TypeDescriptor property) {
        TemporalAccessor time = temporalOf(date);
        return binder.obtain()
                .rulesOf(rulesOf(property))
                .dateRules()
                .map(rules -> rules.write(time instanceof Instant moment ? moment.atOffset(ZoneOffset.UTC) : time))
                .orElseGet(() -> (time instanceof ZonedDateTime zoned ? zoned.toOffsetDateTime() : time).toString());
    }

    @SuppressWarnings("JavaUtilDate") // The property's type.
    private TemporalAccessor temporalOf(Object date) {
        if (date instanceof java.sql.Date day) {
            return day.toLocalDate();
        }
        if (date instanceof Date old) {
            return Instant.ofEpochMilli(old.getTime())
                    .atZone(binder.obtain().converter().zone());
        }
        return date instanceof Calendar calendar
                ? calendar.toInstant().atZone(calendar.getTimeZone().toZoneId())
                : (TemporalAccessor) date;
    }
}
