package io.luminova.integration.openapi;

import io.swagger.v3.oas.models.media.Schema;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;

/** The types of JSON Schema. */
enum SchemaType {
    STRING,
    INTEGER,
    NUMBER,
    BOOLEAN,
    ARRAY,
    OBJECT,
    /** No type is stated. */
    ANY;

    static SchemaType of(Schema<?> schema) {
        for (SchemaType kind : values()) {
            if (schema.getType() != null
                    ? kind.keyword().equals(schema.getType())
                    : schema.getTypes() != null && schema.getTypes().contains(kind.keyword())) {
                return kind;
            }
        }
        return ANY;
    }

    /** The one type of all these arguments of a rule. */
    static SchemaType ofValues(List<?> values) {
        if (values.isEmpty()) {
            return ANY;
        } else if (values.stream().allMatch(Number.class::isInstance)) {
            return values.stream().anyMatch(BigDecimal.class::isInstance) ? NUMBER : INTEGER;
        } else if (values.stream().allMatch(Boolean.class::isInstance)) {
            return BOOLEAN;
        }
        return values.stream().allMatch(String.class::isInstance) ? STRING : ANY;
    }

    String keyword() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean isNumeric() {
        return this == INTEGER || this == NUMBER;
    }

    /** Whether these arguments of a rule are values of this type. */
    boolean holds(List<?> values) {
        SchemaType kind = ofValues(values);
        return this != ANY && (kind == this || (this == NUMBER && kind == INTEGER));
    }
}
