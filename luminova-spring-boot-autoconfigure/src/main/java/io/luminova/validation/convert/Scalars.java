package io.luminova.validation.convert;

import io.luminova.upload.UploadedFile;
import io.luminova.validation.rule.syntax.DateText;
import io.luminova.validation.rule.value.BooleanValues;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.sql.Timestamp;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.web.multipart.MultipartFile;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.type.LogicalType;

/** Readies single values for the mapper, and refuses those that it would turn into other values without a word. */
final class Scalars {
    static final Object UNFIT = new Object();
    static final List<Class<?>> FILES = List.of(MultipartFile.class, UploadedFile.class);

    private static final Set<Class<?>> MOMENTS = Set.of(Instant.class, OffsetDateTime.class, ZonedDateTime.class);
    private static final Set<Class<?>> WHOLE_NUMBERS =
            Set.of(Byte.class, Short.class, Integer.class, Long.class, BigInteger.class);
    private static final int MAX_PLAIN_SCALE = 400;

    private static final int LONG_DIGITS = 19;
    private static final int MAX_YEAR = 9999;
    private static final int MAX_DIGITS = 1000;

    // From here on, a float or double no longer holds each whole number.
    private static final double WHOLE_FLOATS = 0x1p24;
    private static final double WHOLE_DOUBLES = 0x1p53;

    private Scalars() {}

    static boolean isFile(@Nullable Object value) {
        return value instanceof MultipartFile || value instanceof UploadedFile;
    }

    static boolean isBlank(@Nullable Object value) {
        return value == null || (value instanceof String text && text.isBlank());
    }

    static boolean isDate(Class<?> type) {
        return TemporalAccessor.class.isAssignableFrom(type)
                || Date.class.isAssignableFrom(type)
                || type == Calendar.class;
    }

    /** The commonest pairs, which {@link #fit} hands on as they are. */
    static boolean needsNoFitting(Object value, Class<?> type) {
        return value instanceof String
                ? type == String.class
                : value instanceof Integer
                        && (type == Integer.class || type == int.class || type == Long.class || type == long.class);
    }

    static boolean isFlag(Class<?> type) {
        return type == boolean.class || type == Boolean.class;
    }

    /** A Java value as the mapper is to get it. */
    static Object ready(Object value) {
        if (value instanceof Character letter) {
            return letter.toString();
        }
        return value instanceof String || ClassUtils.isPrimitiveWrapper(value.getClass())
                ? value
                : new ReadyValue(value);
    }

    /** The value to hand to the mapper, or {@link #UNFIT}. */
    static @Nullable Object fit(Object value, Class<?> declared, InputMapper mapper) {
        Class<?> type = ClassUtils.resolvePrimitiveIfNecessary(declared);
        if (isFile(value) || FILES.contains(type)) {
            return type.isInstance(value) ? new ReadyValue(value) : isBlank(value) ? null : UNFIT;
        }
        if (value instanceof DateText date) {
            return date(date, type, mapper);
        }
        boolean wordless = type == Boolean.class
                || type == Character.class
                || Number.class.isAssignableFrom(type)
                || Date.class.isAssignableFrom(type);
        if (wordless && value instanceof String text && text.strip().equals("null")) {
            return UNFIT;
        }
        CoercionInputShape sent = value instanceof Number ? CoercionInputShape.Integer : CoercionInputShape.String;
        if (type == Boolean.class && mapper.coerces(sent, LogicalType.Boolean, type)) {
            Boolean truth = BooleanValues.ofCheckbox(value);
            return truth != null ? truth : value instanceof Number ? UNFIT : value;
        }
        if ((type == DayOfWeek.class || type == Month.class) && value.toString().matches("\\d{1,2}")) {
            Object[] constants = type.getEnumConstants();
            int number = Integer.parseInt(value.toString());
            return number >= 1 && number <= constants.length ? new ReadyValue(constants[number - 1]) : UNFIT;
        }
        if (value instanceof Number && (type == LocalDate.class || type == Character.class)) {
            // The mapper would count days from 1970, or take a character's code.
            return UNFIT;
        }
        if (value instanceof BigDecimal number && WHOLE_NUMBERS.contains(type)) {
            // Some JSON writers put .0 after every number.
            boolean whole = isWritable(number)
                    && number.stripTrailingZeros().scale() <= 0
                    && (type == BigInteger.class || number.precision() - number.scale() <= LONG_DIGITS)
                    && mapper.coerces(CoercionInputShape.Float, LogicalType.Integer, type);
            return whole ? fit(number.toBigInteger(), type, mapper) : UNFIT;
        }
        return isInRange(value, type) ? value : UNFIT;
    }

    /** Whether it can be written out, which 1e999999999 cannot. */
    static boolean isWritable(BigDecimal number) {
        return Math.abs((long) number.scale()) <= MAX_PLAIN_SCALE;
    }

    private static @Nullable Object date(DateText date, Class<?> type, InputMapper mapper) {
        if (date.exceeds(type == java.sql.Date.class ? LocalDate.class : type)) {
            return UNFIT;
        }
        if (type == java.sql.Date.class) {
            LocalDate day = date.as(LocalDate.class);
            return day == null || Math.abs(day.getYear()) > MAX_YEAR
                    ? UNFIT
                    : new ReadyValue(java.sql.Date.valueOf(day));
        }
        if (type == Date.class || type == Calendar.class || type == Timestamp.class) {
            ZonedDateTime moment = date.in(mapper.zone());
            if (moment != null) {
                return Math.abs(moment.getYear()) > MAX_YEAR
                        ? UNFIT
                        : new ReadyValue(
                                type == Calendar.class
                                        ? GregorianCalendar.from(moment)
                                        : type == Date.class
                                                ? Date.from(moment.toInstant())
                                                : Timestamp.from(moment.toInstant()));
            }
        }
        Object value = date.as(type);
        if (value != null) {
            return new ReadyValue(value);
        }
        // The mapper would read the digits of 20310309 as seconds.
        return (MOMENTS.contains(type) || Date.class.isAssignableFrom(type))
                        && date.text().matches("[\\d.]+")
                ? UNFIT
                : fit(date.text(), type, mapper);
    }

    /** The mapper wraps 200 around in a byte, and in a float rounds 1e50 up to infinity and 16777217 down. */
    private static boolean isInRange(Object value, Class<?> type) {
        if ((type != Byte.class && type != Float.class && type != Double.class)
                || !(value instanceof Number || value instanceof String)) {
            return true;
        }
        String text = value.toString().strip();
        if (text.contains("INF")) {
            return false;
        }
        try {
            double number = type == Float.class ? Float.parseFloat(text) : Double.parseDouble(text);
            if (type == Byte.class) {
                return number >= Byte.MIN_VALUE && number <= Byte.MAX_VALUE;
            }
            return Double.isFinite(number)
                    && (number != 0 || !text.matches("[-+0.]*[1-9].*"))
                    && (Math.abs(number) < (type == Float.class ? WHOLE_FLOATS : WHOLE_DOUBLES)
                            || keepsDigits(number, text));
        } catch (NumberFormatException forTheMapperToJudge) {
            return true;
        }
    }

    private static boolean keepsDigits(double number, String text) {
        if (text.length() > MAX_DIGITS) {
            return false;
        }
        BigDecimal sent = new BigDecimal(text).stripTrailingZeros();
        return new BigDecimal(number).round(new MathContext(sent.precision())).compareTo(sent) == 0;
    }
}
