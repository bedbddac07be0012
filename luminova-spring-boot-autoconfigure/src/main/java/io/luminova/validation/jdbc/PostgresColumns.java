package io.luminova.validation.jdbc;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;

/**
 * Adapts the columns of one {@link Table} to PostgreSQL. There, a value that a column cannot hold is an error, and an
 * error ends the transaction.
 */
final class PostgresColumns {
    private static final Set<String> TEXTS = Set.of("text", "varchar", "bpchar", "name");
    /** The driver reports these as standard types, with which they cannot be compared. */
    private static final Set<String> DISGUISED = Set.of("bit", "money", "timetz");

    private final String table;
    private final JdbcTemplate jdbc;
    private final boolean unicode;

    PostgresColumns(Connection connection, String table, JdbcTemplate jdbc) throws SQLException {
        this.table = table;
        this.jdbc = jdbc;
        this.unicode = ask(connection, "select current_setting('server_encoding') = ?", "UTF8");
    }

    static boolean hasTable(Connection connection, String sql) throws SQLException {
        return ask(connection, "select to_regclass(?) is not null", sql);
    }

    private static boolean ask(Connection connection, String question, String argument) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(question)) {
            statement.setString(1, argument);
            try (ResultSet answer = statement.executeQuery()) {
                return answer.next() && answer.getBoolean(1);
            }
        }
    }

    Column adapt(Column column, String typeName) {
        if (typeName.contains("citext")) {
            return screened(column.as(ValueType.UNTYPED), unicode);
        }
        if (typeName.equals("bytea")) {
            return screened(column.as(ValueType.BYTES), false);
        }
        if (column.type() == ValueType.TEXT || typeName.equals("json")) {
            return screened(TEXTS.contains(typeName) ? column : column.castToText(), unicode);
        }
        return column.type() == ValueType.UNSUPPORTED || DISGUISED.contains(typeName)
                ? screened(column.as(ValueType.UNTYPED), false)
                : column;
    }

    private Column screened(Column column, boolean holdsAnyText) {
        return column.screenedBy(values -> {
            List<Object> texts = values.stream()
                    .filter(value -> value.toString().indexOf(0) < 0)
                    .toList();
            return holdsAnyText
                    ? texts
                    : Objects.requireNonNull(
                            jdbc.execute((ConnectionCallback<List<Object>>) open -> readable(open, column, texts)));
        });
    }

    /** The database does not say which value it refuses, so the list is halved until that one is alone. */
    private List<Object> readable(Connection connection, Column column, List<Object> values) throws SQLException {
        if (values.isEmpty() || readsAll(connection, column, values)) {
            return values;
        }
        int half = values.size() / 2;
        return half == 0
                ? List.of()
                : Stream.concat(
                                readable(connection, column, values.subList(0, half)).stream(),
                                readable(connection, column, values.subList(half, values.size())).stream())
                        .toList();
    }

    private boolean readsAll(Connection connection, Column column, List<Object> values) throws SQLException {
        String sql = "select 1 from " + table + " where false and " + column.sql() + " in ("
                + String.join(", ", Collections.nCopies(values.size(), "?")) + ")";
        Savepoint before = connection.getAutoCommit() ? null : connection.setSavepoint();
        boolean read = true;
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < values.size(); i++) {
                column.type().bind(statement, i + 1, values.get(i));
            }
            statement.execute();
        } catch (SQLException e) {
            // Bad data, or what types such as ltree call a syntax error.
            if (!Objects.requireNonNullElse(e.getSQLState(), "").matches("22.*|42601")) {
                throw new SQLException(
                        "Cannot compare the column " + column.name() + ": " + e.getMessage(), e.getSQLState(), e);
            }
            read = false;
        }
        if (before != null) {
            connection.rollback(before);
            connection.releaseSavepoint(before);
        }
        return read;
    }
}
