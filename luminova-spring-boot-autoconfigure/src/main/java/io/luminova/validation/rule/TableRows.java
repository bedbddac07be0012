package io.luminova.validation.rule;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table of the application's database. */
public interface TableRows {
    /**
     * Finds which of the values a column holds, in the rows that pass the filters. A failure of the database is thrown.
     *
     * @param values each a String or a {@code DateText}
     * @return their positions
     */
    BitSet find(String column, List<Object> values, List<Filter> filters);

    /**
     * What a row must have in one column.
     *
     * @param value null for the tests that need none
     * @param fromClient whether the value came with the request, so that one of the wrong type is no fault of the rule
     */
    record Filter(String column, Test test, @Nullable String value, boolean fromClient) {}

    /** How a filter compares. */
    enum Test {
        EQUAL,
        NOT_EQUAL,
        /** Not equal, or null. */
        OTHER_ROW,
        NULL,
        NOT_NULL
    }
}
