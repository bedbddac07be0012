package io.luminova.validation.jdbc;

import io.luminova.validation.rule.TableRows;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A column of a {@link Table}, and how to compare it.
 *
 * @param sql what stands for it in a query
 * @param screen leaves out the converted values that the column cannot hold, and that would make the database throw
 */
record Column(String name, String sql, ValueType type, UnaryOperator<List<Object>> screen) {
    Column as(ValueType other) {
        return new Column(name, sql, other, screen);
    }

    Column screenedBy(UnaryOperator<List<Object>> other) {
        return new Column(name, sql, type, other);
    }

    /** For an enum, which throws when it is compared with text that is none of its constants. */
    Column castToText() {
        return new Column(name, "cast(" + sql + " as varchar)", ValueType.TEXT, screen);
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
            return Stream.ofNullable(type.convert(value)).toList();
        }
        List<Object> forms = Stream.of(constant.name(), constant.word())
                .map(type::convert)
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
