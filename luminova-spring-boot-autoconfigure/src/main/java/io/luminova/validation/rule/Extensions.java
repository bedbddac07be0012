package io.luminova.validation.rule;

import io.luminova.text.Wording;
import io.luminova.validation.rule.parse.Dialect;
import io.luminova.validation.rule.value.FileValue;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the application adds to the rule language. */
public interface Extensions {
    /** The application's rules, by lower-case name. */
    Map<String, CustomRule> rules();

    /** The object that a callback names, or null. */
    @Nullable
    Object callback(String name);

    /** The class of that name, or null. */
    @Nullable
    Class<?> type(String name);

    /** The object on which an instance method of the type is called. */
    Object instance(Class<?> type) throws ReflectiveOperationException;

    /** The value as an uploaded file, or null if it is none. */
    @Nullable
    FileValue file(Object value);

    /**
     * The table of this name, which may start with that of a data source and of a schema.
     *
     * @throws IllegalStateException with the reason, if there is no database
     */
    default TableRows table(List<String> name) {
        throw new IllegalStateException(
                "It needs the application's DataSource. Declare the set under luminova.validation.rule-sets,"
                        + " or build it with the builder of the RuleSets bean.");
    }

    /** What the current request's route captured under this name, or null. */
    default @Nullable String capture(String name) {
        return null;
    }

    /** Whose meaning a rule without arguments has. Null if the colons in its string decide. */
    default @Nullable Dialect dialect() {
        return null;
    }

    /** The locale of the current request, or null outside one. */
    default @Nullable Locale locale() {
        return null;
    }

    /** The texts of messages, in the current locale. */
    default Wording wording() {
        return Wording.ENGLISH;
    }
}
