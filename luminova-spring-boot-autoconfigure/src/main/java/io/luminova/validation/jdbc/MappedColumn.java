package io.luminova.validation.jdbc;

import io.luminova.validation.rule.syntax.DateText;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.TemporalAccessor;
import java.util.Date;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.hibernate.annotations.SoftDeleteType;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.metamodel.mapping.SoftDeleteMapping;
import org.hibernate.type.descriptor.WrapperOptions;
import org.hibernate.type.descriptor.java.JavaType;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.support.DefaultConversionService;

/**
 * How Hibernate stores a property in one column. A {@link Column} sends each value through it, so that a lookup asks for
 * what saving that value would write.
 *
 * @param property empty for a column that has none of its own
 * @param holdsIds whether it is a primary key, or a foreign key to one
 */
record MappedColumn(
        List<String> table,
        String name,
        SelectableMapping column,
        String property,
        boolean holdsIds,
        SessionFactoryImplementor unit) {
    /** The column at one place, which stores its values as the other mapping says. A key has a place in each table. */
    static MappedColumn of(
            SelectableMapping place,
            SelectableMapping column,
            String property,
            boolean holdsIds,
            SessionFactoryImplementor unit) {
        return new MappedColumn(
                Table.partsOf(place.getContainingTableExpression()),
                Table.partsOf(place.getSelectionExpression()).get(0),
                column,
                property,
                holdsIds,
                unit);
    }

    boolean isLob() {
        return column.getJdbcMapping().getJdbcType().isLob();
    }

    boolean takes(Object value) {
        return column.getJdbcMapping().getMappedJavaType().isInstance(value);
    }

    /** The value as the property would have it. Null if it is none of the property's, and is compared as it is. */
    @Nullable
    Object read(Object value) {
        Class<?> kind = column.getJdbcMapping().getMappedJavaType().getJavaTypeClass();
        if (takes(value)) {
            return value;
        } else if (kind == UUID.class) {
            return ValueType.NATIVE_UUID.convert(value);
        } else if (kind == Boolean.class) {
            return ValueType.BOOLEAN.convert(value);
        } else if (!kind.isEnum()
                && (TemporalAccessor.class.isAssignableFrom(kind) || kind == Date.class || kind == Timestamp.class)) {
            return time(value, kind);
        } else if (!kind.isEnum()
                && kind != Duration.class
                && column.getJdbcMapping().getValueConverter() == null) {
            return null;
        }
        try {
            return kind == Duration.class
                    ? Duration.parse(value.toString())
                    : DefaultConversionService.getSharedInstance().convert(value.toString(), kind);
        } catch (ConversionException | DateTimeException unfit) {
            return null;
        }
    }

    private static @Nullable Object time(Object value, Class<?> kind) {
        ValueType type = kind == LocalTime.class
                ? ValueType.TIME
                : kind == LocalDate.class ? ValueType.DATE : ValueType.TIMESTAMP;
        if (!(type.convert(value) instanceof TemporalAccessor parsed)) {
            return null;
        }
        DateText time = new DateText(value.toString(), parsed);
        return Date.class.isAssignableFrom(kind)
                ? Timestamp.from(
                        Objects.requireNonNull(time.in(ZoneId.systemDefault())).toInstant())
                : time.as(kind);
    }

    /** What the column holds for a value of the property. Null if it cannot hold it. */
    @Nullable
    @SuppressWarnings("unchecked") // The converter's result is of that type.
    Object write(Object value, ValueType type) {
        JdbcMapping mapping = column.getJdbcMapping();
        // Hibernate's value for such a column says "deleted", and a rule's says "active".
        Object meant = column instanceof SoftDeleteMapping flag && flag.getSoftDeleteStrategy() == SoftDeleteType.ACTIVE
                ? Boolean.FALSE.equals(value)
                : value;
        Object stored = mapping.convertToRelationalValue(meant);
        if (stored == null) {
            return null;
        }
        Class<?> sent = mapping.getJdbcType().getPreferredJavaTypeClass(unit.getWrapperOptions());
        Object plain = isPlain(stored) || sent == null
                ? stored
                : ((JavaType<Object>) mapping.getJdbcJavaType()).unwrap(stored, sent, unit.getWrapperOptions());
        // Plain values take the usual way, on which those that the database would choke on are left out.
        if (plain instanceof Enum<?> constant) {
            return type.convert(constant.name());
        } else if (plain instanceof Boolean) {
            return type.convertWritten(plain.toString());
        }
        return isPlain(plain) || plain instanceof UUID ? type.convert(plain) : bound(stored);
    }

    private static boolean isPlain(Object value) {
        return value instanceof String
                || value instanceof Number
                || value instanceof Character
                || value instanceof Boolean;
    }

    /** Takes a value that has passed the converter. */
    BoundValue bound(Object stored) {
        return new Stored(stored, column.getJdbcMapping(), unit.getWrapperOptions());
    }

    private record Stored(Object value, JdbcMapping mapping, WrapperOptions options) implements BoundValue {
        @Override
        @SuppressWarnings("unchecked") // Hibernate declares a raw type.
        public void bind(PreparedStatement statement, int index) throws SQLException {
            mapping.getJdbcValueBinder().bind(statement, value, index, options);
        }
    }
}
