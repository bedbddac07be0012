package io.luminova.validation.jdbc;

import io.luminova.validation.rule.TableRows;
import jakarta.servlet.Filter;
import java.sql.Connection;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;

/** One table, which {@code exists} and {@code unique} ask within the current transaction if there is one. */
public final class JdbcRows implements TableRows {
    /** The longest IN list that every common database takes. */
    private static final int MAX_VALUES = 1000;

    private static final Pattern WORD = Pattern.compile("\\p{L}");

    private final JdbcTemplate jdbc;
    private final Supplier<List<List<String>>> names;
    private final UnaryOperator<Table> mapping;
    /** Read at the first use, since the table may not exist yet when the rule is compiled. */
    private volatile @Nullable Table described;

    /** Takes the name of the table, after that of its schema if it needs one. */
    public JdbcRows(DataSource source, List<String> name) {
        this(source, () -> List.of(name), UnaryOperator.identity());
    }

    /** For the first of the named tables that exists, with what a mapping adds to its description. */
    JdbcRows(DataSource source, Supplier<List<List<String>>> names, UnaryOperator<Table> mapping) {
        this.jdbc = new JdbcTemplate(source);
        this.names = names;
        this.mapping = mapping;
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
                    && values.get(i) instanceof String text
                    && WORD.matcher(text).lookingAt();
            found.set(i, unknown ? inDoubt : forms.get(i).stream().anyMatch(held::contains));
        }
        return found;
    }

    Table table() {
        Table table = described;
        if (table == null) {
            List<List<String>> places = names.get();
            table = mapping.apply(
                    Objects.requireNonNull(jdbc.execute((Connection open) -> Table.read(open, places, jdbc))));
            described = table;
        }
        return table;
    }
}
