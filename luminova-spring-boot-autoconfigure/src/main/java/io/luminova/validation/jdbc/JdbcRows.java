package io.luminova.validation.jdbc;

import io.luminova.validation.rule.TableRows;
import java.sql.Connection;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/** One table, which {@code exists} and {@code unique} ask within the current transaction if there is one. */
public final class JdbcRows implements TableRows {
    /** The longest IN list that every common database takes. */
    private static final int MAX_VALUES = 1000;

    private static final Pattern WORD = Pattern.compile("\\p{L}");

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
        Column column = table().column(columnName).requireComparable();
        RowQuery query = new RowQuery(jdbc, table(), column);
        BitSet found = new BitSet();
        if (!query.narrow(filters)) {
            return found;
        }
        List<List<Object>> forms = values.stream().map(column::formsOf).toList();
        List<Object> sought = forms.stream().flatMap(List::stream).distinct().toList();
        Set<Object> held = new HashSet<>();
        for (int from = 0; from < sought.size(); from += MAX_VALUES) {
            List<Object> part = column.screen().apply(sought.subList(from, Math.min(sought.size(), from + MAX_VALUES)));
            held.addAll(part.isEmpty() ? Set.of() : query.held(part));
        }
        for (int i = 0; i < values.size(); i++) {
            // A word may be the name of an enum's constant, of which the column holds only the position.
            boolean unknown = forms.get(i).isEmpty()
                    && column.type().mayHoldPositions()
                    && WORD.matcher(values.get(i).toString()).lookingAt();
            found.set(i, unknown ? inDoubt : forms.get(i).stream().anyMatch(held::contains));
        }
        return found;
    }

    /** Whether this is the table of that name, which may start with that of a schema, in that database. */
    boolean is(@Nullable DataSource source, List<String> other) {
        return Objects.equals(target(source), target(jdbc.getDataSource()))
                && name.get(name.size() - 1).equalsIgnoreCase(other.get(other.size() - 1))
                && schemaOf(name).equalsIgnoreCase(schemaOf(other));
    }

    private static @Nullable DataSource target(@Nullable DataSource source) {
        return source instanceof DelegatingDataSource proxy && proxy.getTargetDataSource() != null
                ? target(proxy.getTargetDataSource())
                : source;
    }

    private String schemaOf(List<String> parts) {
        return parts.size() > 1 ? parts.get(parts.size() - 2) : String.valueOf(table().schema());
    }

    private Table table() {
        Table table = described;
        if (table == null) {
            table = Objects.requireNonNull(jdbc.execute((Connection open) -> Table.read(open, name, jdbc)));
            described = table;
        }
        return table;
    }
}
