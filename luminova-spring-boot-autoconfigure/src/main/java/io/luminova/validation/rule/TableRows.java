package io.luminova.validation.rule;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table of the application's database. */
public interface TableRows {
    /**
     * Finds which of the values a column holds, in the rows that pass the filters. A failure of the database is thrown.
     *
     * @param values each a String, a {@code DateText}, a {@link Constant} or an object that the column {@link #takes}
     * @param inDoubt whether a value counts as held if the column cannot be asked about it
     * @return their positions
     */
    BitSet find(String column, List<Object> values, List<Filter> filters, boolean inDoubt);

    /** Whether a column can be asked about an object that is no text, number or date, such as an entity. */
    default boolean takes(String column, Object value) {
        return false;
    }

    /** The row of the entity that is being validated. Null if there is no entity, or it is kept in another table. */
    default @Nullable OwnRow ownRow() {
        return null;
    }

    /**
     * An entity's row.
     *
     * @param key what leaves the row out, or nothing while the entity has no id
     * @param tracked whether the JPA provider manages the entity or is saving it, so that its id is not a client's claim
     */
    record OwnRow(List<Filter> key, boolean tracked) {}

    /** An enum's constant, which a column may hold by its name or by the client's word for it. */
    record Constant(String name, String word) {}

    /**
     * What a row must have in one column.
     *
     * @param value null for the tests that need none
     * @param fromClient whether the value came with the request, so that one of the wrong type is no fault of the rule
     */
    record Filter(String column, Test test, @Nullable Object value, boolean fromClient) {}

    /** How a filter compares. */
    enum Test {
        EQUAL,
        NOT_EQUAL,
        /** Not equal, or null. */
        OTHER_ROW,
        /** A column of a key. The row in which all such columns are equal is left out. */
        OWN_KEY,
        NULL,
        NOT_NULL
    }
}
