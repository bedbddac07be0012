package io.luminova.validation.jdbc;

import java.sql.PreparedStatement;
import java.sql.SQLException;

/** A value that Hibernate binds. {@link MappedColumn} makes it, and {@link ValueType#bind} lets it bind itself. */
interface BoundValue {
    void bind(PreparedStatement statement, int index) throws SQLException;
}
