package io.luminova.validation.jdbc;

import io.luminova.validation.rule.syntax.DateText;
import io.luminova.validation.rule.value.BooleanValues;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.HexFormat;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a value is turned into before a {@link Column} is compared with it. A form sends every value as text, which
 * PostgreSQL compares with no other type, and which MySQL would read as the number 0.
 */
enum ValueType {
    TEXT,
    /** Text that PostgreSQL itself reads as the column's type, such as inet or citext. */
    UNTYPED,
    /** PostgreSQL's bytea, which holds a UUID as its 16 bytes, and any other text as PostgreSQL reads it. */
    BYTES,
    TINY,
    SMALL,
    WHOLE,
    DECIMAL,
    REAL,
    DOUBLE,
    BOOLEAN,
    /** What MySQL has for a boolean: a number, which may also be 2. */
    FLAG,
    NATIVE_UUID,
    /** A UUID in 16 bytes, in the order in which it is written. */
    BINARY_UUID,
    DATE,
    TIMESTAMP,
    TIME,
    /** What MySQL has for a time, which may be negative or longer than a day. */
    DURATION,
    UNSUPPORTED;

    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,100}(\\.\\d{0,100})?|\\.\\d{1,100})([eE][+-]?\\d{1,3})?");
    private static final Pattern UUID_FORM = Pattern.compile("\\p{XDigit}{8}(-?\\p{XDigit}{4}){3}-?\\p{XDigit}{12}");
    private static final Pattern FOUR_DIGIT_YEAR = Pattern.compile("(?!0000)\\d{4}-.*");
    private static final Pattern HOURS = Pattern.compile("-?[0-7]?\\d{1,2}:[0-5]\\d(:[0-5]\\d(\\.\\d{1,6})?)?");

    /** The type for one of {@link Types}. */
    static ValueType of(int sqlType, int length) {
        return switch (sqlType) {
            case Types.CHAR,
                    Types.VARCHAR,
                    Types.LONGVARCHAR,
                    Types.NCHAR,
                    Types.NVARCHAR,
                    Types.LONGNVARCHAR,
                    Types.CLOB -> TEXT;
            case Types.TINYINT -> TINY;
            case Types.SMALLINT -> SMALL;
            case Types.INTEGER, Types.BIGINT -> WHOLE;
            case Types.NUMERIC, Types.DECIMAL, Types.FLOAT -> DECIMAL;
            case Types.DOUBLE -> DOUBLE;
            case Types.REAL -> REAL;
            case Types.BOOLEAN, Types.BIT -> BOOLEAN;
            case Types.BINARY, Types.VARBINARY -> length == 16 ? BINARY_UUID : UNSUPPORTED;
            case Types.DATE -> DATE;
            case Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE -> TIMESTAMP;
            case Types.TIME -> TIME;
            default -> UNSUPPORTED;
        };
    }

    /** The value in this type, or null if it is none of this type's. */
    @Nullable
    Object convert(Object value) {
        String text = value.toString();
        try {
            return switch (this) {
                case TEXT, UNTYPED -> text;
                case BYTES -> text.length() == 36 && uuid(text) != null ? "\\x" + text.replace("-", "") : text;
                case TINY -> number(digitOf(text)).longValueExact();
                case SMALL, WHOLE -> number(text).longValueExact();
                case DECIMAL -> number(text);
                // Rounded as the column rounds it, and then widened as the database widens the column.
                case REAL -> finite(number(text).floatValue());
                case DOUBLE -> finite(number(text).doubleValue());
                case BOOLEAN -> BooleanValues.of(text);
                case FLAG -> TINY.convert(Objects.requireNonNullElse(BooleanValues.of(text), text));
                case NATIVE_UUID, BINARY_UUID -> uuid(text);
                case DATE -> day(value, LocalDate.class);
                case TIMESTAMP -> timestamp(value);
                case TIME -> time(value);
                case DURATION ->
                    !(value instanceof DateText) && HOURS.matcher(text).matches() ? text : time(value);
                case UNSUPPORTED -> null;
            };
        } catch (ArithmeticException | NumberFormatException | DateTimeException unfit) {
            return null;
        }
    }

    /** Converts a value that is written in a rule. There, {@code true} also means 1 in a column of numbers. */
    @Nullable
    Object convertWritten(String text) {
        Object converted = convert(text);
        return converted != null ? converted : convert(digitOf(text));
    }

    void bind(PreparedStatement statement, int index, Object converted) throws SQLException {
        if (converted instanceof BoundValue own) {
            own.bind(statement, index);
        } else if (this == UNTYPED || this == BYTES) {
            statement.setObject(index, converted, Types.OTHER);
        } else if (this == BINARY_UUID) {
            statement.setBytes(
                    index, HexFormat.of().parseHex(converted.toString().replace("-", "")));
        } else {
            statement.setObject(index, converted);
        }
    }

    /** Whether a driver gives a row's value as text that converts to that very value. */
    boolean readsBack() {
        return this == TEXT || this == UNTYPED || hasOneSpelling();
    }

    /** Whether the database calls two values equal only if Java does. */
    boolean hasOneSpelling() {
        return this == TINY || this == SMALL || this == WHOLE || this == NATIVE_UUID;
    }

    /** Whether JPA would choose it to store an enum by position. */
    boolean mayHoldPositions() {
        return this == TINY || this == SMALL;
    }

    /** Some databases keep their booleans as numbers. */
    private static String digitOf(String text) {
        return text.equals("true") ? "1" : text.equals("false") ? "0" : text;
    }

    private static BigDecimal number(String text) {
        String digits = text.strip();
        if (!NUMBER.matcher(digits).matches()) {
            throw new NumberFormatException();
        }
        return new BigDecimal(digits).stripTrailingZeros();
    }

    private static @Nullable Object finite(double number) {
        return Double.isFinite(number) ? number : null;
    }

    private static @Nullable Object uuid(String text) {
        if (!UUID_FORM.matcher(text).matches()) {
            return null;
        }
        ByteBuffer bytes = ByteBuffer.wrap(HexFormat.of().parseHex(text.replace("-", "")));
        return new UUID(bytes.getLong(), bytes.getLong());
    }

    private static @Nullable Object time(Object value) {
        String text = value.toString();
        return value instanceof DateText time
                ? time.as(LocalTime.class)
                : LocalTime.parse(text.indexOf(':') == 1 ? "0" + text : text);
    }

    private static @Nullable Object timestamp(Object value) {
        Object zoned = day(value, OffsetDateTime.class);
        return zoned != null ? zoned : day(value, LocalDateTime.class);
    }

    private static @Nullable Object day(Object value, Class<?> kind) {
        DateText date = value instanceof DateText read ? read : DateText.of(value.toString());
        Object time = date == null ? null : date.as(kind);
        return time != null && FOUR_DIGIT_YEAR.matcher(time.toString()).matches() ? time : null;
    }
}
