package io.luminova.validation.jdbc;

import io.luminova.validation.rule.syntax.DateText;
import io.luminova.validation.rule.value.BooleanValues;
import java.math.BigDecimal;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column, and how to compare it with text. A form sends every value as text, which PostgreSQL compares with no
 * other type.
 *
 * @param sql what stands for it in a query
 * @param parameter what stands for a value that it is compared with
 * @param type one of {@link Types}
 */
record Column(String name, String sql, String parameter, int type, boolean uuid) {
    private static final Set<String> POSTGRES_TEXTS = Set.of("text", "varchar", "bpchar", "name");
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,100}(\\.\\d{0,100})?|\\.\\d{1,100})([eE][+-]?\\d{1,2})?");
    private static final Pattern UUID_FORM = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final Pattern FOUR_DIGIT_YEAR = Pattern.compile("(?!0000)\\d{4}-.*");

    static List<Column> allOf(ResultSetMetaData table, String quote, boolean postgres) throws SQLException {
        List<Column> columns = new ArrayList<>();
        for (int i = 1; i <= table.getColumnCount(); i++) {
            String name = table.getColumnName(i);
            String sql = quote + name.replace(quote, quote + quote) + quote;
            String typeName = table.getColumnTypeName(i).toLowerCase(Locale.ROOT);
            int type = table.getColumnType(i);
            if (typeName.equals("uuid")) {
                columns.add(new Column(name, sql, "?", type, true));
            } else if (postgres && typeName.contains("citext")) {
                columns.add(new Column(name, sql, "cast(? as " + typeName + ")", Types.VARCHAR, false));
            } else if (type == Types.OTHER
                    || (postgres && type == Types.VARCHAR && !POSTGRES_TEXTS.contains(typeName))) {
                // An enum throws when it is compared with text that is none of its constants.
                columns.add(new Column(name, "cast(" + sql + " as varchar)", "?", Types.VARCHAR, false));
            } else {
                columns.add(new Column(name, sql, "?", type, false));
            }
        }
        return List.copyOf(columns);
    }

    /** The value in the column's type, or null if the column cannot hold it. */
    @Nullable
    Object convert(Object value) {
        String text = value.toString();
        if (uuid) {
            return UUID_FORM.matcher(text).matches() ? UUID.fromString(text) : null;
        }
        try {
            return switch (type) {
                case Types.CHAR,
                        Types.VARCHAR,
                        Types.LONGVARCHAR,
                        Types.NCHAR,
                        Types.NVARCHAR,
                        Types.LONGNVARCHAR,
                        Types.CLOB -> text.indexOf(0) < 0 ? text : null;
                case Types.TINYINT -> number(digitOf(text)).longValueExact();
                case Types.SMALLINT, Types.INTEGER, Types.BIGINT -> number(text).longValueExact();
                case Types.NUMERIC, Types.DECIMAL, Types.REAL, Types.FLOAT, Types.DOUBLE -> number(text);
                case Types.BOOLEAN, Types.BIT -> BooleanValues.of(text);
                case Types.DATE -> time(value, LocalDate.class);
                case Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE -> timestamp(value);
                case Types.TIME -> value instanceof DateText time ? time.as(LocalTime.class) : LocalTime.parse(text);
                default ->
                    throw new IllegalStateException(
                            "The rules exists and unique cannot compare the type of the column " + name + ".");
            };
        } catch (ArithmeticException | NumberFormatException | DateTimeException unfit) {
            return null;
        }
    }

    /** Converts a value that is written in a rule. There, {@code true} also means 1 in a column of numbers. */
    @Nullable
    Object convertWritten(Object value) {
        Object converted = convert(value);
        return converted != null ? converted : convert(digitOf(value.toString()));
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

    private static @Nullable Object timestamp(Object value) {
        Object zoned = time(value, OffsetDateTime.class);
        return zoned != null ? zoned : time(value, LocalDateTime.class);
    }

    private static @Nullable Object time(Object value, Class<?> kind) {
        DateText date = value instanceof DateText read ? read : DateText.of(value.toString());
        Object time = date == null ? null : date.as(kind);
        return time != null && FOUR_DIGIT_YEAR.matcher(time.toString()).matches() ? time : null;
    }
}
