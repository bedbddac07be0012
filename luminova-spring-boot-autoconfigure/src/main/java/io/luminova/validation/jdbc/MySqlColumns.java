package io.luminova.validation.jdbc;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowCallbackHandler;

/**
 * Adapts the columns of one {@link Table} to MariaDB and MySQL. Their drivers report a year as a date and a
 * {@code tinyint(1)} as a boolean, and do not report a column's character set.
 */
final class MySqlColumns {
    private final JdbcTemplate jdbc;
    private final Map<String, String> types = new HashMap<>();
    private final Map<String, String> charsets = new HashMap<>();

    MySqlColumns(Connection connection, String table, JdbcTemplate jdbc) throws SQLException {
        this.jdbc = jdbc;
        try (Statement statement = connection.createStatement();
                ResultSet column = statement.executeQuery("show full columns from " + table)) {
            while (column.next()) {
                String name = column.getString("Field");
                String collation = column.getString("Collation");
                types.put(name, column.getString("Type").toLowerCase(Locale.ROOT));
                if (collation != null) {
                    charsets.put(name, collation.replaceFirst("_.*", ""));
                }
            }
        }
    }

    Column adapt(Column column) {
        String charset = charsets.getOrDefault(column.name(), "utf8mb4");
        if (!charset.equals("utf8mb4")) {
            return column.screenedBy(values -> writableIn(charset, values));
        }
        String type = types.getOrDefault(column.name(), "");
        return switch (type.replaceFirst("(?s)\\W.*", "")) {
            case "tinyint", "bit" ->
                column.as(type.contains("tinyint") && !type.contains("(1)") ? ValueType.TINY : ValueType.FLAG);
            case "smallint" -> column.as(ValueType.SMALL);
            case "bigint" -> type.contains("unsigned") ? column.as(ValueType.DECIMAL) : column;
            case "year" -> column.as(ValueType.DECIMAL);
            case "time" -> column.as(ValueType.DURATION);
            // Sixteen bytes at most are more often an IP address than a UUID.
            case "varbinary" -> column.as(ValueType.UNSUPPORTED);
            default -> column;
        };
    }

    /** The server writes a question mark for each character that a set lacks, so such text comes back changed. */
    private List<Object> writableIn(String charset, List<Object> values) {
        List<Object> doubtful = values.stream()
                .filter(value -> value.toString().chars().anyMatch(character -> character > 127))
                .toList();
        if (doubtful.isEmpty()) {
            return values;
        }
        List<Object> writable = new ArrayList<>(values);
        jdbc.query(
                "select " + String.join(", ", Collections.nCopies(doubtful.size(), "convert(? using " + charset + ")")),
                (RowCallbackHandler) row -> {
                    for (int i = 0; i < doubtful.size(); i++) {
                        if (!doubtful.get(i).equals(row.getString(i + 1))) {
                            writable.remove(doubtful.get(i));
                        }
                    }
                },
                doubtful.toArray());
        return writable;
    }
}
