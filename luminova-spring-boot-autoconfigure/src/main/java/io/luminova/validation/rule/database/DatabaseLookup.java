package io.luminova.validation.rule.database;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.CheckContext;
import io.luminova.validation.rule.TableRows;
import io.luminova.validation.rule.syntax.DateText;
import io.luminova.validation.rule.value.Values;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A rule that the database answers. {@code PendingLookups} runs it.
 *
 * @param column null for the one that is named like the field
 * @param filters for the value being checked
 * @param wanted whether the value must be in the table, or must not
 */
public record DatabaseLookup(
        TableRows table,
        @Nullable String column,
        Function<CheckContext, List<TableRows.Filter>> filters,
        boolean wanted)
        implements Check {
    private static final Pattern ITEM = Pattern.compile("\\[[^\\]]*]|\\.(\\*|\\d+)(?=\\.|$)");

    /** Whether the value is of a kind that a column can hold, or a list of such values. */
    @Override
    public boolean test(Object value, CheckContext run) {
        return itemsOf(value).stream()
                .allMatch(item -> item instanceof TemporalAccessor
                        || Values.scalarText(item) != null
                        || (item != null && Values.elements(item) == null && table.takes(columnFor(run), item)));
    }

    public static Collection<?> itemsOf(Object value) {
        return Objects.requireNonNullElse(Values.elements(value), List.of(value));
    }

    /** What {@link TableRows#find} takes for an item. */
    public static Object sought(Object item, CheckContext run) {
        if (item instanceof Enum<?> constant) {
            String word = Values.scalarText(run.wordFor(constant));
            return new TableRows.Constant(constant.name(), word != null ? word : constant.name());
        }
        if (item instanceof ZonedDateTime moment) {
            return new DateText(moment.toString(), moment);
        }
        return item instanceof TemporalAccessor
                ? item.toString()
                : Objects.requireNonNullElse(Values.scalarText(item), item);
    }

    public String columnFor(CheckContext run) {
        if (column != null) {
            return column;
        }
        String name = ITEM.matcher(run.declaredName()).replaceAll("");
        return name.substring(name.lastIndexOf('.') + 1);
    }
}
