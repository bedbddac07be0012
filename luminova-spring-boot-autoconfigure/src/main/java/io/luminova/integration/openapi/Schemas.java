package io.luminova.integration.openapi;

import io.swagger.v3.core.util.AnnotationsUtils;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.SpecVersion;
import io.swagger.v3.oas.models.media.Schema;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.CollectionUtils;

/** Makes and changes schemas for the rest of this package, and hides the differences between OpenAPI 3.0 and 3.1. */
@SuppressWarnings({"unchecked", "rawtypes"}) // swagger's model is raw.
record Schemas(SpecVersion version) {
    private static final String NULL = "null";

    Schema<Object> any() {
        return new Schema<>(version);
    }

    Schema<Object> of(SchemaType kind) {
        Schema<Object> schema = any();
        setKind(schema, kind);
        return schema;
    }

    void setKind(Schema<?> schema, SchemaType kind) {
        if (kind != SchemaType.ANY) {
            schema.setType(kind.keyword());
            schema.setTypes(new LinkedHashSet<>(List.of(kind.keyword())));
        }
        if (kind == SchemaType.ARRAY && schema.getItems() == null) {
            schema.setItems(any());
        }
    }

    /** springdoc may share a schema between parameters of one type. */
    Schema<Object> copy(Schema<?> schema) {
        return AnnotationsUtils.clone(schema, version == SpecVersion.V31);
    }

    void allowNull(Schema<?> schema) {
        SchemaType kind = SchemaType.of(schema);
        if (kind != SchemaType.ANY && version == SpecVersion.V31) {
            schema.setTypes(new LinkedHashSet<>(List.of(kind.keyword(), NULL)));
        } else if (kind != SchemaType.ANY) {
            schema.setNullable(true);
        }
        if (schema.getEnum() != null) {
            setEnum(schema, schema.getEnum());
        }
    }

    /** An enum overrules the type, so it must list null where that is allowed. */
    void setEnum(Schema schema, List<?> values) {
        Set<@Nullable Object> listed = new LinkedHashSet<>(values);
        if (Boolean.TRUE.equals(schema.getNullable())
                || (schema.getTypes() != null && schema.getTypes().contains(NULL))) {
            listed.add(null);
        }
        schema.setEnum(new ArrayList<>(listed));
    }

    /** Sets an exclusive lower or upper limit, unless the schema has a bound on that side. */
    void requireBeyond(Schema<?> schema, BigDecimal limit, boolean above) {
        if ((above ? schema.getMinimum() : schema.getMaximum()) != null) {
            return;
        }
        if (version == SpecVersion.V31 && above) {
            schema.setExclusiveMinimumValue(limit);
        } else if (version == SpecVersion.V31) {
            schema.setExclusiveMaximumValue(limit);
        } else if (above) {
            schema.minimum(limit).setExclusiveMinimum(true);
        } else {
            schema.maximum(limit).setExclusiveMaximum(true);
        }
    }

    /** A schema has room for one pattern. Further ones go under {@code allOf}. */
    void addPattern(Schema<?> schema, String pattern) {
        if (schema.getPattern() == null) {
            schema.setPattern(pattern);
        } else if (!pattern.equals(schema.getPattern())
                && parts(schema).stream().noneMatch(part -> pattern.equals(part.getPattern()))) {
            schema.addAllOfItem(any().pattern(pattern));
        }
    }

    static void require(Schema<?> object, String field) {
        if (!requires(object, field)) {
            object.addRequiredItem(field);
        }
    }

    static boolean requires(Schema<?> object, String field) {
        return object.getRequired() != null && object.getRequired().contains(field);
    }

    static boolean requiresFields(@Nullable Schema<?> schema, Components components) {
        return schema != null
                && withParts(schema, components).stream()
                        .anyMatch(part -> !CollectionUtils.isEmpty(part.getRequired()));
    }

    static Map<String, Schema<?>> properties(Schema<?> object) {
        return object.getProperties() == null ? Map.of() : (Map) object.getProperties();
    }

    /** The schemas under {@code allOf}, which is how the model of a class inherits. */
    static List<Schema<?>> parts(Schema<?> schema) {
        return schema.getAllOf() == null ? List.of() : (List) schema.getAllOf();
    }

    /** The schema and all that it inherits, with references followed. */
    static List<Schema<?>> withParts(Schema<?> schema, Components components) {
        Schema<?> own = resolve(schema, components.getSchemas());
        return Stream.concat(
                        parts(own).stream().flatMap(part -> withParts(part, components).stream()),
                        Stream.<Schema<?>>of(own))
                .toList();
    }

    static Schema<?> resolve(Schema<?> schema, @Nullable Map<String, ? extends Schema> named) {
        String ref = schema.get$ref();
        Schema<?> target = ref == null || named == null ? null : named.get(ref.substring(ref.lastIndexOf('/') + 1));
        return target == null ? schema : target;
    }
}
