package io.luminova.validation.rule.database;

import io.luminova.validation.rule.Check;
import io.luminova.validation.rule.CheckContext;
import io.luminova.validation.rule.Extensions;
import io.luminova.validation.rule.FieldReference;
import io.luminova.validation.rule.Judged;
import io.luminova.validation.rule.RuleCall;
import io.luminova.validation.rule.RuleDefinition;
import io.luminova.validation.rule.TableRows;
import io.luminova.validation.rule.Trait;
import io.luminova.validation.rule.parse.ParsedRule;
import io.luminova.validation.rule.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code exists} and {@code unique}, with Laravel's arguments. */
public final class DatabaseRules {
    private static final Pattern IDENTIFIER = Pattern.compile("[\\p{L}\\w$]+");
    private static final Pattern CAPTURE = Pattern.compile("\\{([\\w-]+)}");
    private static final Pattern FIELD = Pattern.compile("\\[(.+)]");
    private static final int IGNORED = 2;
    private static final int ID_COLUMN = 3;

    private DatabaseRules() {}

    public static @Nullable RuleDefinition laravel(RuleDefinition rule) {
        return switch (rule.name()) {
            case "exists" -> asking(rule, true);
            case "unique" ->
                asking(ignoredField(rule.written()) == null ? rule : rule.with(Trait.READS_OTHER_FIELD), false);
            default -> null;
        };
    }

    private static RuleDefinition asking(RuleDefinition rule, boolean exists) {
        return rule.with(Trait.ASKS_OUTSIDE)
                .judges(Judged.LOOKUP)
                .takes(1, RuleDefinition.ANY, call -> lookup(call, exists));
    }

    /** The field whose value is the id of the row that {@code unique} ignores, if it names one. */
    public static @Nullable String ignoredField(ParsedRule unique) {
        Matcher field = FIELD.matcher(Objects.requireNonNullElse(given(unique, IGNORED), ""));
        return field.matches() ? field.group(1) : null;
    }

    /** Null for an argument that is left out, empty or NULL. */
    private static @Nullable String given(ParsedRule rule, int index) {
        String text = index < rule.arguments().size()
                ? rule.arguments().get(index).text().strip()
                : "";
        return text.isEmpty() || text.equalsIgnoreCase("null") ? null : text;
    }

    private static Check lookup(RuleCall call, boolean exists) {
        String column = given(call.rule(), 1);
        List<Function<CheckContext, TableRows.@Nullable Filter>> filters = new ArrayList<>();
        Function<CheckContext, TableRows.@Nullable Filter> named =
                !exists && given(call.rule(), IGNORED) != null ? ignoring(call) : run -> null;
        boolean captured = CAPTURE.matcher(Objects.requireNonNullElse(given(call.rule(), IGNORED), ""))
                .matches();
        for (int i = exists ? 2 : ID_COLUMN + 1; i < call.arguments().size(); i += 2) {
            if (i + 1 < call.arguments().size()) {
                filters.add(where(
                        call,
                        identifier(call, call.argument(i).text().strip()),
                        call.argument(i + 1).text()));
            } else if (given(call.rule(), i) != null) {
                throw call.invalid("The column " + call.argument(i).text() + " needs a value after it, such as NULL.");
            }
        }
        String checked = column == null ? null : identifier(call, column.substring(column.indexOf('.') + 1));
        TableRows table = table(call);
        return new DatabaseLookup(
                table,
                checked,
                run -> Stream.concat(
                                exists ? Stream.empty() : ignored(named.apply(run), captured, table.ownRow()),
                                filters.stream()
                                        .map(filter -> filter.apply(run))
                                        .filter(Objects::nonNull))
                        .toList(),
                exists);
    }

    /**
     * What leaves out the row that {@code unique} names, or else the entity's own. An entity in the provider's hands
     * always ignores its own row, and never a captured one, since any route may be the one that saves it.
     */
    private static Stream<TableRows.Filter> ignored(
            TableRows.@Nullable Filter named, boolean captured, TableRows.@Nullable OwnRow own) {
        if (own == null || (named != null && !own.tracked())) {
            return Stream.ofNullable(named);
        }
        return Stream.concat(own.key().stream(), Stream.ofNullable(captured ? null : named));
    }

    private static TableRows table(RuleCall call) {
        String written = call.argument(0).text().strip();
        List<String> name = Stream.of(written.split("\\.", 3))
                .map(part -> identifier(call, part.contains("\\") ? tableOfModel(part) : part))
                .toList();
        try {
            return call.extensions().table(name);
        } catch (IllegalStateException noDatabase) {
            throw call.invalid(String.valueOf(noDatabase.getMessage()));
        }
    }

    /** App\Models\OrderItem is kept in order_items. */
    private static String tableOfModel(String model) {
        String name = model.substring(model.lastIndexOf('\\') + 1)
                .replaceAll("(?<=.)(?=\\p{Lu})", "_")
                .toLowerCase(Locale.ROOT);
        return name.matches(".*[^aeiou]y")
                ? name.substring(0, name.length() - 1) + "ies"
                : name + (name.matches(".*(s|x|z|ch|sh)") ? "es" : "s");
    }

    private static String identifier(RuleCall call, String name) {
        if (!IDENTIFIER.matcher(name).matches()) {
            throw call.invalid(
                    "'" + name + "' is no name of a table or column, which may hold only letters, digits, _ and $.");
        }
        return name;
    }

    /** Where the capture or field is missing, as it is when a row is created, no row is ignored. */
    private static Function<CheckContext, TableRows.@Nullable Filter> ignoring(RuleCall call) {
        String column = identifier(call, Objects.requireNonNullElse(given(call.rule(), ID_COLUMN), "id"));
        String written = call.argument(IGNORED).text().strip();
        String field = ignoredField(call.rule());
        FieldReference other =
                field == null ? null : call.reference(field, call.rule().colon());
        Matcher capture = CAPTURE.matcher(written);
        String captureName = capture.matches() ? capture.group(1) : null;
        Extensions extensions = call.extensions();
        return run -> {
            String id = other != null
                    ? Values.scalarText(run.read(other))
                    : captureName != null ? extensions.capture(captureName) : written;
            return id == null
                    ? null
                    : new TableRows.Filter(column, TableRows.Test.OTHER_ROW, id, other != null || captureName != null);
        };
    }

    private static Function<CheckContext, TableRows.@Nullable Filter> where(
            RuleCall call, String column, String value) {
        if (value.equals("NULL") || value.equals("NOT_NULL")) {
            return run -> new TableRows.Filter(column, TableRows.Test.valueOf(value), null, false);
        }
        TableRows.Test test = value.startsWith("!") ? TableRows.Test.NOT_EQUAL : TableRows.Test.EQUAL;
        String operand = value.substring(test == TableRows.Test.EQUAL ? 0 : 1);
        Matcher capture = CAPTURE.matcher(operand);
        if (!capture.matches()) {
            return run -> new TableRows.Filter(column, test, operand, false);
        }
        String name = capture.group(1);
        Extensions extensions = call.extensions();
        return run -> {
            String captured = extensions.capture(name);
            if (captured == null) {
                throw new IllegalStateException(
                        "The rule " + call.rule().name() + " of " + run.declaredName() + " compares " + column
                                + " with the capture " + operand + ", which the current route does not have.");
            }
            return new TableRows.Filter(column, test, captured, true);
        };
    }
}
