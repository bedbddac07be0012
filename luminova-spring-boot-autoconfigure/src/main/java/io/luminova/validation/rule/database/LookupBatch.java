package io.luminova.validation.rule.database;

import io.luminova.validation.rule.TableRows;
import io.luminova.validation.rule.syntax.DateText;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lets the items of a Java list share their queries, although Jakarta Validation shows the rules one item at a time.
 * A first pass assumes that every lookup passes, and notes it. Only if the database then disagrees is there a second.
 */
public final class LookupBatch {
    private static final ThreadLocal<LookupBatch> CURRENT = new ThreadLocal<>();

    private final Map<Query, Map<String, Object>> noted = new LinkedHashMap<>();
    private final Map<Query, Map<String, Boolean>> answers = new HashMap<>();
    private boolean noting = true;

    private LookupBatch() {}

    /** Runs a validation, which must be safe to run twice, and returns its final result. */
    public static <T> T around(Supplier<T> validation) {
        if (CURRENT.get() != null) {
            return validation.get();
        }
        LookupBatch batch = new LookupBatch();
        CURRENT.set(batch);
        try {
            T hopeful = validation.get();
            batch.noting = false;
            return batch.noted.isEmpty() || batch.ask() ? hopeful : validation.get();
        } finally {
            CURRENT.remove();
        }
    }

    /** Like {@link TableRows#find}, through the batch if one is under way. */
    public static BitSet find(
            DatabaseLookup lookup, String column, List<TableRows.Filter> filters, List<Object> values) {
        LookupBatch batch = CURRENT.get();
        Query query = new Query(lookup, column, filters);
        // Answers are kept by their value's text, which says nothing of an object such as an entity.
        if (batch == null
                || !values.stream()
                        .allMatch(value -> value instanceof String
                                || value instanceof DateText
                                || value instanceof TableRows.Constant)) {
            return query.find(values);
        }
        BitSet found = new BitSet();
        for (int i = 0; i < values.size(); i++) {
            Boolean held = batch.held(query, values.get(i));
            if (held == null) {
                return query.find(values);
            }
            found.set(i, held);
        }
        return found;
    }

    private @Nullable Boolean held(Query query, Object value) {
        if (noting) {
            noted.computeIfAbsent(query, unused -> new LinkedHashMap<>()).putIfAbsent(value.toString(), value);
            return query.lookup().wanted();
        }
        return answers.getOrDefault(query, Map.of()).get(value.toString());
    }

    /** Whether the database says what was assumed. */
    private boolean ask() {
        noted.forEach((query, byText) -> {
            List<Object> values = List.copyOf(byText.values());
            BitSet found = query.find(values);
            answers.put(
                    query,
                    IntStream.range(0, values.size())
                            .boxed()
                            .collect(Collectors.toMap(i -> values.get(i).toString(), found::get)));
        });
        return answers.entrySet().stream()
                .noneMatch(each ->
                        each.getValue().containsValue(!each.getKey().lookup().wanted()));
    }

    private record Query(DatabaseLookup lookup, String column, List<TableRows.Filter> filters) {
        BitSet find(List<Object> values) {
            return lookup.table().find(column, values, filters, !lookup.wanted());
        }
    }
}
