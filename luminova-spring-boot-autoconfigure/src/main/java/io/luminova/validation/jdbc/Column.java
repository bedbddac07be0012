package io.luminova.validation.jdbc;

import io.luminova.validation.rule.TableRows;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A column of a {@link Table}, and how to compare it.
 *
 * @param sql what stands for it in a query
 * @param screen leaves out the converted values that the column cannot hold, and that would make the database throw
 * @param mappings how Hibernate stores properties in it, if it does
 */
record Column(
        String name, String sql, ValueType type, UnaryOperator<List<Object>> screen, List<MappedColumn> mappings) {
    /** Equals nothing in any column, as the id of an entity that has none yet. */
    static final Object NO_VALUE = new Object();

    Column as(ValueType other) {
        return new Column(name, sql, other, screen, mappings);
    }

    Column screenedBy(UnaryOperator<List<Object>> other) {
        return new Column(name, sql, type, other, mappings);
    }

    /** For an enum, which throws when it is compared with text that is none of its constants. */
    Column castToText() {
        return new Column(name, "cast(" + sql + " as varchar)", ValueType.TEXT, screen, mappings);
    }

    /** For a large object, PostgreSQL keeps only a number in the column. */
    Column mappedBy(List<MappedColumn> others) {
        boolean elsewhere = type != ValueType.TEXT && others.stream().anyMatch(MappedColumn::isLob);
        return new Column(name, sql, elsewhere ? ValueType.UNSUPPORTED : type, screen, others);
    }

    boolean mayHoldIds() {
        return mappings.isEmpty() || mappings.stream().anyMatch(MappedColumn::holdsIds);
    }

    /**
     * What the column holds for a value, or null if it cannot hold it.
     *
     * @param written whether the value stands in a rule
     */
    @Nullable
    Object convert(Object value, boolean written) {
        for (MappedColumn mapping : mappings) {
            Object property = mapping.read(value);
            if (property != null) {
                return mapping.write(property, type);
            }
        }
        return written ? type.convertWritten(value.toString()) : type.convert(value);
    }

    Column requireComparable() {
        if (type == ValueType.UNSUPPORTED) {
            throw new IllegalStateException(
                    "The rules exists and unique cannot compare the type of the column " + name + ".");
        }
        return this;
    }

    /** The forms in which the column might hold a value. There are none if it is not of the column's type. */
    List<Object> formsOf(Object value) {
        if (!(value instanceof TableRows.Constant constant)) {
            return Stream.ofNullable(value.equals(NO_VALUE) ? null : convert(value, false))
                    .toList();
        }
        List<Object> forms = Stream.of(constant.name(), constant.word())
                .map(text -> convert(text, false))
                .filter(Objects::nonNull)
                .toList();
        if (forms.isEmpty()) {
            throw new IllegalStateException("The rules exists and unique cannot tell how the column " + name
                    + " stores the enum constant " + constant.name()
                    + ". Store it by name, as @Enumerated(EnumType.STRING) does, or write a rule of your own.");
        }
        return forms;
    }
}
