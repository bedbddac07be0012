package io.luminova.validation.jdbc;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;

/**
 * A table as the database describes it. {@link JdbcRows} reads it once, at its first lookup.
 *
 * @param sql its quoted name
 * @param schema the one that a name without a schema stands in, if the driver tells
 */
record Table(String sql, @Nullable String schema, List<Column> columns) {
    /** Reads the first of the named tables that exists. */
    static Table read(Connection connection, List<List<String>> names, JdbcTemplate jdbc) throws SQLException {
        DatabaseMetaData database = connection.getMetaData();
        String product = database.getDatabaseProductName();
        boolean postgres = product.equals("PostgreSQL");
        List<String> spellings = new ArrayList<>();
        for (List<String> name : names) {
            spellings.addAll(spellings(name, database));
        }
        String sql = find(connection, spellings, postgres);
        BiFunction<Column, String, Column> vendor =
                (column, typeName) -> typeName.matches("(?s)enum.*|json") ? column.castToText() : column;
        if (postgres) {
            vendor = new PostgresColumns(connection, sql, jdbc)::adapt;
        } else if (product.equals("MariaDB") || product.equals("MySQL")) {
            MySqlColumns mysql = new MySqlColumns(connection, sql, jdbc);
            vendor = (column, typeName) -> mysql.adapt(column);
        }
        String schema = connection.getSchema();
        return new Table(sql, schema != null ? schema : connection.getCatalog(), columns(connection, sql, vendor));
    }

    /** The parts of a name in SQL, without their quotes. */
    static List<String> partsOf(String sql) {
        return List.of(sql.replaceAll("[\"`\\[\\]]", "").split("\\.", -1));
    }

    /** Whether this is the table of that name, which may start with that of a schema. */
    boolean is(List<String> other) {
        List<String> name = partsOf(sql);
        return name.get(name.size() - 1).equalsIgnoreCase(other.get(other.size() - 1))
                && schemaOf(name).equalsIgnoreCase(schemaOf(other));
    }

    private String schemaOf(List<String> parts) {
        return parts.size() > 1 ? parts.get(parts.size() - 2) : String.valueOf(schema);
    }

    Table with(UnaryOperator<Column> change) {
        return new Table(sql, schema, columns.stream().map(change).toList());
    }

    /** The property firstName finds the column FIRST_NAME, or else the one column that it is mapped to. */
    Column column(String name) {
        return Stream.<Predicate<String>>of(
                        name::equals,
                        name::equalsIgnoreCase,
                        other -> other.replace("_", "").equalsIgnoreCase(name.replace("_", "")))
                .flatMap(fits -> columns.stream().filter(column -> fits.test(column.name())))
                .findFirst()
                .or(() -> columnOfProperty(name))
                .orElseThrow(() -> new IllegalStateException(
                        "A rule names the column " + name + ", but the table " + sql + " has only "
                                + columns.stream().map(Column::name).collect(Collectors.joining(", ")) + "."));
    }

    private Optional<Column> columnOfProperty(String name) {
        List<Column> mapped = columns.stream()
                .filter(column -> column.mappings().stream()
                        .anyMatch(mapping -> mapping.property().equals(name)))
                .toList();
        return mapped.size() == 1 ? Optional.of(mapped.get(0)) : Optional.empty();
    }

    /**
     * Quotes let a table be called user or order, but make its case count. So each part is tried in the case that the
     * database gives to unquoted names, and as it is written. A part in mixed case is tried as written first.
     */
    private static List<String> spellings(List<String> name, DatabaseMetaData database) throws SQLException {
        String quote = database.getIdentifierQuoteString().strip();
        List<String> spellings = List.of("");
        for (String part : name) {
            String upper = part.toUpperCase(Locale.ROOT);
            String lower = part.toLowerCase(Locale.ROOT);
            String folded = database.storesUpperCaseIdentifiers()
                    ? upper
                    : database.storesLowerCaseIdentifiers() ? lower : part;
            List<String> cases =
                    part.equals(upper) || part.equals(lower) ? List.of(folded, part) : List.of(part, folded);
            spellings = spellings.stream()
                    .flatMap(start -> cases.stream()
                            .distinct()
                            .map(each -> (start.isEmpty() ? "" : start + ".") + quote + each + quote))
                    .toList();
        }
        return spellings;
    }

    /** The first spelling that names a table, or else the last. */
    private static String find(Connection connection, List<String> spellings, boolean postgres) throws SQLException {
        for (String sql : spellings.subList(0, spellings.size() - 1)) {
            if (postgres ? PostgresColumns.hasTable(connection, sql) : hasTable(connection, sql)) {
                return sql;
            }
        }
        return spellings.get(spellings.size() - 1);
    }

    private static boolean hasTable(Connection connection, String sql) throws SQLException {
        try {
            return !columns(connection, sql, (column, typeName) -> column).isEmpty();
        } catch (SQLException e) {
            // The standard's class for an unknown name, and H2's state for an unknown schema.
            if (Objects.requireNonNullElse(e.getSQLState(), "").matches("42.*|90079")) {
                return false;
            }
            throw e;
        }
    }

    private static List<Column> columns(Connection connection, String sql, BiFunction<Column, String, Column> vendor)
            throws SQLException {
        String quote = connection.getMetaData().getIdentifierQuoteString().strip();
        try (PreparedStatement statement = connection.prepareStatement("select * from " + sql + " where 1 = 0");
                ResultSet none = statement.executeQuery()) {
            ResultSetMetaData table = none.getMetaData();
            List<Column> columns = new ArrayList<>();
            for (int i = 1; i <= table.getColumnCount(); i++) {
                String name = table.getColumnName(i);
                String typeName = table.getColumnTypeName(i).toLowerCase(Locale.ROOT);
                ValueType type = typeName.equals("uuid")
                        ? ValueType.NATIVE_UUID
                        : ValueType.of(table.getColumnType(i), table.getPrecision(i));
                String quoted = quote + name.replace(quote, quote + quote) + quote;
                columns.add(
                        vendor.apply(new Column(name, quoted, type, UnaryOperator.identity(), List.of()), typeName));
            }
            return List.copyOf(columns);
        }
    }
}
