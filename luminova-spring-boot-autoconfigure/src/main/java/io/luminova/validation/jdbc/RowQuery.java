package io.luminova.validation.jdbc;

import io.luminova.validation.rule.TableRows.Filter;
import io.luminova.validation.rule.TableRows.Test;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowCallbackHandler;

/** The SQL of one lookup of {@link JdbcRows}. Names are quoted, values are bound, and the database compares. */
final class RowQuery {
    private final JdbcTemplate jdbc;
    private final Table table;
    private final Column column;
    private final StringBuilder where = new StringBuilder();
    private final List<Map.Entry<ValueType, Object>> bound = new ArrayList<>();

    RowQuery(JdbcTemplate jdbc, Table table, Column column) {
        this.jdbc = jdbc;
        this.table = table;
        this.column = column;
    }

    /** Narrows the rows. False if no row can pass the filters. */
    boolean narrow(List<Filter> filters) {
        leaveOut(
                filters.stream().filter(filter -> filter.test() == Test.OWN_KEY).toList());
        return filters.stream().filter(filter -> filter.test() != Test.OWN_KEY).allMatch(this::narrow);
    }

    private void leaveOut(List<Filter> key) {
        List<String> differences = new ArrayList<>();
        List<Map.Entry<ValueType, Object>> values = new ArrayList<>();
        for (Filter part : key) {
            Column keyColumn = table.column(part.column());
            // A client's id must not excuse itself: saving the object would overwrite the row that has it.
            if (part.fromClient() && keyColumn.equals(column)) {
                return;
            }
            differences.add(keyColumn.sql() + " <> ?");
            values.add(Map.entry(keyColumn.type(), Objects.requireNonNull(part.value())));
        }
        if (!key.isEmpty()) {
            where.append('(').append(String.join(" or ", differences)).append(") and ");
            bound.addAll(values);
        }
    }

    private boolean narrow(Filter filter) {
        Column filtered = table.column(filter.column());
        if (filter.value() != null) {
            Object value = operand(filter, filtered.requireComparable());
            if (value == null && !filter.fromClient()) {
                throw new IllegalStateException("A rule compares the column " + filtered.name() + " with '"
                        + filter.value() + "', which it cannot hold.");
            }
            if (value == null) {
                return filter.test() != Test.EQUAL;
            }
            bound.add(Map.entry(filtered.type(), value));
        }
        String sql = filtered.sql();
        where.append(
                        switch (filter.test()) {
                            case EQUAL -> sql + " = ?";
                            case NOT_EQUAL -> sql + " <> ?";
                            case OTHER_ROW, OWN_KEY -> "(" + sql + " <> ? or " + sql + " is null)";
                            case NULL -> sql + " is null";
                            case NOT_NULL -> sql + " is not null";
                        })
                .append(" and ");
        return true;
    }

    /** Null if the column cannot hold the filter's value. */
    private static @Nullable Object operand(Filter filter, Column filtered) {
        Object value = filtered.convert(String.valueOf(filter.value()), !filter.fromClient());
        return value == null || filtered.screen().apply(List.of(value)).isEmpty() ? null : value;
    }

    /** Those of the converted values that a row holds. It takes one query, and a second if that leaves a doubt. */
    Set<Object> held(List<Object> values) {
        Set<Object> held = new HashSet<>();
        List<Object> open = values;
        if (values.size() == 1 || column.type().readsBack()) {
            Set<@Nullable Object> rows = matchingRows(values);
            if (rows.isEmpty()) {
                return held;
            }
            values.stream()
                    .filter(value -> values.size() == 1 || rows.contains(value))
                    .forEach(held::add);
            // The rest may equal a row by the database's own idea of equality, such as one that ignores case.
            open = values.stream()
                    .filter(value -> !held.contains(value) && !column.type().hasOneSpelling())
                    .toList();
        }
        if (!open.isEmpty()) {
            compareEach(open, held);
        }
        return held;
    }

    private Set<@Nullable Object> matchingRows(List<Object> values) {
        boolean lone = values.size() == 1;
        Set<@Nullable Object> rows = new HashSet<>();
        jdbc.query(
                "select " + (lone ? "" : "distinct ") + column.sql() + rowsAmong(values),
                statement -> {
                    statement.setMaxRows(lone ? 1 : 0);
                    bind(statement, List.of(), values);
                },
                (RowCallbackHandler) row -> rows.add(column.type().convert(row.getString(1))));
        return rows;
    }

    /** Has the database compare each value with the rows that match any, just as if it were asked about it alone. */
    private void compareEach(List<Object> values, Set<Object> held) {
        jdbc.query(
                "select " + repeat("max(case when c = ? then 1 else 0 end)", values) + " from (select distinct "
                        + column.sql() + " as c" + rowsAmong(values) + ") matching_rows",
                statement -> bind(statement, values, values),
                (RowCallbackHandler) row -> {
                    for (int i = 0; i < values.size(); i++) {
                        if (row.getInt(i + 1) == 1) {
                            held.add(values.get(i));
                        }
                    }
                });
    }

    private String rowsAmong(List<Object> values) {
        return " from " + table.sql() + " where " + where + column.sql() + " in (" + repeat("?", values) + ")";
    }

    private static String repeat(String sql, List<Object> values) {
        return String.join(", ", Collections.nCopies(values.size(), sql));
    }

    /** Binds the values that stand before those of the filters, these, and the values after them. */
    private void bind(PreparedStatement statement, List<Object> before, List<Object> after) throws SQLException {
        int index = 1;
        for (Map.Entry<ValueType, Object> value : Stream.of(typed(before), bound, typed(after))
                .flatMap(List::stream)
                .toList()) {
            value.getKey().bind(statement, index++, value.getValue());
        }
    }

    private List<Map.Entry<ValueType, Object>> typed(List<Object> values) {
        return values.stream().map(value -> Map.entry(column.type(), value)).toList();
    }
}
