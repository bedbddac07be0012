package io.luminova.validation.convert;

import io.luminova.upload.UploadedFile;
import io.luminova.validation.rule.DateText;
import io.luminova.validation.rule.Truth;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.web.multipart.MultipartFile;

/** Readies single values for the mapper, and refuses those that it would turn into other values without a word. */
final class Scalars {
    static final Object UNFIT = new Object();
    static final List<Class<?>> FILES = List.of(MultipartFile.class, UploadedFile.class);

    private static final Set<Class<?>> MOMENTS = Set.of(Instant.class, OffsetDateTime.class, ZonedDateTime.class);
    private static final Set<Class<?>> WHOLE_NUMBERS =
            Set.of(Byte.class, Short.class, Integer.class, Long.class, BigInteger.class);
    private static final int MAX_PLAIN_SCALE = 400;

    private Scalars() {}

    static boolean isFile(@Nullable Object value) {
        return value instanceof MultipartFile || value instanceof UploadedFile;
    }

    static boolean isBlank(@Nullable Object value) {
        return value == null || (value instanceof String text && text.isBlank());
    }

    /** The value to hand to the mapper, or {@link #UNFIT}. The zone is the one in which it reads a {@link Date}. */
    static @Nullable Object fit(Object value, Class<?> declared, ZoneId zone) {
        Class<?> type = ClassUtils.resolvePrimitiveIfNecessary(declared);
        if (isFile(value) || FILES.contains(type)) {
            return type.isInstance(value) ? new Ready(value) : isBlank(value) ? null : UNFIT;
        }
        if (value instanceof DateText date) {
            return date(date, type, zone);
        }
        if (type == String.class) {
            return value instanceof BigDecimal number && isPlain(number) ? number.toPlainString() : value;
        }
        boolean wordless = type == Boolean.class
                || type == Character.class
                || Number.class.isAssignableFrom(type)
                || Date.class.isAssignableFrom(type);
        if (wordless && value instanceof String text && text.strip().equals("null")) {
            return UNFIT;
        }
        if (type == Boolean.class) {
            Boolean truth = Truth.ofCheckbox(value);
            return truth != null ? truth : value instanceof Number ? UNFIT : value;
        }
        if (value instanceof Number && (type == LocalDate.class || type == Character.class)) {
            // The mapper would count days from 1970, or take a character's code.
            return UNFIT;
        }
        if (value instanceof BigDecimal number && WHOLE_NUMBERS.contains(type) && isPlain(number)) {
            // Some JSON writers put .0 after every number.
            return number.stripTrailingZeros().scale() <= 0 ? fit(number.toBigInteger(), type, zone) : UNFIT;
        }
        return isInRange(value, type) ? value : UNFIT;
    }

    /** Whether it can be written out, which 1e999999999 cannot. */
    private static boolean isPlain(BigDecimal number) {
        return Math.abs((long) number.scale()) <= MAX_PLAIN_SCALE;
    }

    private static @Nullable Object date(DateText date, Class<?> type, ZoneId zone) {
        LocalTime time = date.as(LocalTime.class);
        OffsetDateTime moment = date.as(OffsetDateTime.class);
        if ((type == LocalDate.class && time != null && !time.equals(LocalTime.MIDNIGHT))
                || (type == LocalDateTime.class
                        && moment != null
                        && !moment.getOffset().equals(ZoneOffset.UTC))) {
            return UNFIT;
        }
        LocalDateTime local = date.as(LocalDateTime.class);
        if (moment == null && local != null && (type == Date.class || type == Calendar.class)) {
            Calendar calendar = GregorianCalendar.from(local.atZone(zone));
            return new Ready(type == Date.class ? calendar.getTime() : calendar);
        }
        Object value = date.as(type);
        if (value != null) {
            return new Ready(value);
        }
        // The mapper would read the digits of 20310309 as seconds.
        return (MOMENTS.contains(type) || Date.class.isAssignableFrom(type))
                        && date.text().matches("[\\d.]+")
                ? UNFIT
                : fit(date.text(), type, zone);
    }

    /** The mapper wraps 200 around in a byte, and rounds 1e50 up to infinity in a float. */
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
            return Double.isFinite(number) && (number != 0 || !text.matches("[-+0.]*[1-9].*"));
        } catch (NumberFormatException forTheMapperToJudge) {
            return true;
        }
    }
}
