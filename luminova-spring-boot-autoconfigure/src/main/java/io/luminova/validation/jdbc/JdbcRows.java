package io.luminova.validation.jdbc;

import io.luminova.validation.rule.TableRows;
import jakarta.servlet.Filter;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;

/** One table, asked within the current transaction if there is one. Names are quoted, and values are bound. */
public final class JdbcRows implements TableRows {
    /** The longest IN list that every common database takes. */
    private static final int MAX_VALUES = 1000;

    private final JdbcTemplate jdbc;
    private final List<String> name;
    /** Read at the first use, since the table may not exist yet when the rule is compiled. */
    private volatile @Nullable Table described;

    /** Takes the name of the table, after that of its schema if it needs one. */
    public JdbcRows(DataSource source, List<String> name) {
        this.jdbc = new JdbcTemplate(source);
        this.name = List.copyOf(name);
    }

    @Override
    public BitSet find(String columnName, List<Object> values, List<Filter> filters, boolean inDoubt) {
        Table table = table();
        Column column = table.column(columnName);
        StringBuilder where = new StringBuilder();
        List<Object> bound = new ArrayList<>();
        for (Filter filter : filters) {
            if (!append(filter, table.column(filter.column()), where, bound)) {
                return new BitSet();
            }
        }
        // What the column's type cannot hold is not in it, and would only make the database throw.
        List<@Nullable Object> typed = values.stream().map(column::convert).toList();
        List<Object> sought = typed.stream().filter(Objects::nonNull).distinct().toList();
        Search search = new Search(
                column,
                "select " + column.sql() + " from " + table.sql() + " where " + where + column.sql() + " in (",
                bound);
        Set<Object> held = new HashSet<>();
        for (int from = 0; from < sought.size(); from += MAX_VALUES) {
            search(search, sought.subList(from, Math.min(sought.size(), from + MAX_VALUES)), held);
        }
        BitSet found = new BitSet();
        IntStream.range(0, typed.size())
                .filter(i -> held.contains(typed.get(i)))
                .forEach(found::set);
        return found;
    }

    /** False if no row can pass the filter. */
    private static boolean append(Filter filter, Column column, StringBuilder where, List<Object> bound) {
        if (filter.value() != null) {
            Object value = filter.fromClient() ? column.convert(filter.value()) : column.convertWritten(filter.value());
            if (value == null && !filter.fromClient()) {
                throw new IllegalStateException("A rule compares the column " + column.name() + " with '"
                        + filter.value() + "', which it cannot hold.");
            }
            if (value == null) {
                return filter.test() != TableRows.Test.EQUAL;
            }
            bound.add(value);
        }
        String sql = column.sql();
        where.append(
                        switch (filter.test()) {
                            case EQUAL -> sql + " = " + column.parameter();
                            case NOT_EQUAL -> sql + " <> " + column.parameter();
                            case OTHER_ROW, OWN_KEY -> "(" + sql + " <> " + column.parameter() + " or " + sql + " is null)";
                            case NULL -> sql + " is null";
                            case NOT_NULL -> sql + " is not null";
                        })
                .append(" and ");
        return true;
    }

    private void search(Search search, List<Object> values, Set<Object> held) {
        Column column = search.column();
        String sql = search.start() + String.join(", ", Collections.nCopies(values.size(), column.parameter())) + ")";
        boolean lone = values.size() == 1;
        List<String> rows = jdbc.query(
                lone ? sql : sql.replaceFirst("select", "select distinct"),
                statement -> {
                    statement.setMaxRows(lone ? 1 : 0);
                    int index = 1;
                    for (Object value : Stream.concat(search.bound().stream(), values.stream())
                            .toList()) {
                        statement.setObject(index++, value);
                    }
                },
                (row, number) -> row.getString(1));
        if (rows.isEmpty()) {
            return;
        }
        Set<@Nullable Object> spelt = new HashSet<>();
        rows.forEach(row -> spelt.add(column.convert(row)));
        Map<Boolean, List<Object>> matched =
                values.stream().collect(Collectors.partitioningBy(value -> lone || spelt.contains(value)));
        held.addAll(matched.getOrDefault(true, List.of()));
        List<Object> rest = matched.getOrDefault(false, List.of());
        // A row in another spelling was matched by the database's own idea of equality, such as one that ignores case.
        if (!rest.isEmpty() && !new HashSet<>(values).containsAll(spelt)) {
            int half = (rest.size() + 1) / 2;
            search(search, rest.subList(0, half), held);
            if (half < rest.size()) {
                search(search, rest.subList(half, rest.size()), held);
            }
        }
    }

    private Table table() {
        Table table = described;
        if (table == null) {
            table = Objects.requireNonNull(jdbc.execute((ConnectionCallback<Table>) this::describe));
            described = table;
        }
        return table;
    }

    private Table describe(Connection connection) throws SQLException {
        DatabaseMetaData database = connection.getMetaData();
        String quote = database.getIdentifierQuoteString().strip();
        boolean upper = database.storesUpperCaseIdentifiers();
        boolean lower = database.storesLowerCaseIdentifiers();
        // Quotes let a table be called user or order, but make its case count.
        String sql = name.stream()
                .map(part -> quote
                        + (upper ? part.toUpperCase(Locale.ROOT) : lower ? part.toLowerCase(Locale.ROOT) : part)
                        + quote)
                .collect(Collectors.joining("."));
        boolean postgres = database.getDatabaseProductName().equals("PostgreSQL");
        try (PreparedStatement statement = connection.prepareStatement("select * from " + sql + " where 1 = 0")) {
            ResultSetMetaData prepared = statement.getMetaData();
            if (prepared != null) {
                return new Table(sql, Column.allOf(prepared, quote, postgres));
            }
            try (ResultSet none = statement.executeQuery()) {
                return new Table(sql, Column.allOf(none.getMetaData(), quote, postgres));
            }
        }
    }

    private record Search(Column column, String start, List<Object> bound) {}

    private record Table(String sql, List<Column> columns) {
        /** The property firstName finds the column FIRST_NAME. */
        Column column(String name) {
            return Stream.<Predicate<String>>of(
                            name::equals,
                            name::equalsIgnoreCase,
                            other -> other.replace("_", "").equalsIgnoreCase(name.replace("_", "")))
                    .flatMap(fits -> columns.stream().filter(column -> fits.test(column.name())))
                    .findFirst()
                    .orElseThrow(() -> new IllegalStateException(
                            "A rule names the column " + name + ", but the table " + sql + " has only "
                                    + columns.stream().map(Column::name).collect(Collectors.joining(", ")) + "."));
        }
    }
}
