package io.luminova.validation.rule.engine;

import io.luminova.validation.rule.CompiledRule;
import io.luminova.validation.rule.TableRows;
import io.luminova.validation.rule.database.DatabaseLookup;
import io.luminova.validation.rule.database.LookupBatch;
import io.luminova.validation.rule.value.InputSource;
import io.luminova.validation.rule.value.Values;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects the values of one field that the database must be asked about, so that they share their queries. */
final class PendingLookups {
    private final Map<Query, List<Asked>> asked = new LinkedHashMap<>();

    void add(CompiledRule rule, Object value, ValueDelivery delivery, ValidationRun run) {
        DatabaseLookup lookup = (DatabaseLookup) rule.check();
        if (!lookup.test(value, run)
                || (isObject(value) && !delivery.expectsList() && run.source() != InputSource.BEAN)) {
            run.fail(rule, value);
            return;
        }
        List<Object> items = new ArrayList<>();
        for (Object item : DatabaseLookup.itemsOf(value)) {
            items.add(DatabaseLookup.sought(delivery.dated(item), run));
        }
        asked.computeIfAbsent(new Query(rule, lookup.filters().apply(run)), query -> new ArrayList<>())
                .add(new Asked(run.field(), value, items));
    }

    /** Whether the value is a map with named keys. One with only numbers as keys is a form's list. */
    private static boolean isObject(Object value) {
        return value instanceof Map<?, ?> map
                && map.keySet().stream().anyMatch(key -> Values.index(String.valueOf(key)) < 0);
    }

    void answer(ValidationRun run) {
        asked.forEach((query, values) -> {
            DatabaseLookup lookup = (DatabaseLookup) query.rule().check();
            List<Object> items =
                    values.stream().flatMap(value -> value.items().stream()).toList();
            if (items.isEmpty() || run.isFull()) {
                return;
            }
            BitSet found = LookupBatch.find(lookup, lookup.columnFor(run), query.filters(), items);
            int from = 0;
            for (Asked value : values) {
                int count = value.items().size();
                if (found.get(from, from + count).cardinality() != (lookup.wanted() ? count : 0)) {
                    run.fail(value.path(), run.declaredName(), query.rule(), value.value());
                }
                from += count;
            }
        });
    }

    private record Query(CompiledRule rule, List<TableRows.Filter> filters) {}

    private record Asked(String path, Object value, List<Object> items) {}
}
