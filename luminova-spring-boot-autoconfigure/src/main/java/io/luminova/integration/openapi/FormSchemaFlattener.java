package io.luminova.integration.openapi;

import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.media.Schema;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Flattens an object into the fields of a form or query, under names such as {@code address[city]} and {@code items[0][sku]}. */
final class FormSchemaFlattener {
    /** Classes that refer to each other would otherwise give a field for every way through them. */
    private static final int MAX_DEPTH = 4;

    private final Components components;
    private final Schema<?> flat;
    private final Set<Schema<?>> open = Collections.newSetFromMap(new IdentityHashMap<>());

    private FormSchemaFlattener(Components components, Schema<?> flat) {
        this.components = components;
        this.flat = flat;
    }

    static Schema<?> of(Schema<?> object, Components components, Schemas schemas) {
        FormSchemaFlattener fields = new FormSchemaFlattener(components, schemas.of(SchemaType.OBJECT));
        fields.addMembers("", object, true);
        return fields.flat;
    }

    private void addMembers(String prefix, Schema<?> object, boolean required) {
        Schema<?> resolved = Schemas.resolve(object, components.getSchemas());
        if (open.size() == MAX_DEPTH || !open.add(resolved)) {
            return;
        }
        List<Schema<?>> parts = Schemas.withParts(resolved, components);
        for (Schema<?> part : parts) {
            Schemas.properties(part)
                    .forEach((name, member) -> add(
                            prefix.isEmpty() ? name : prefix + "[" + name + "]",
                            member,
                            required && parts.stream().anyMatch(owner -> Schemas.requires(owner, name))));
        }
        open.remove(resolved);
    }

    private void add(String name, Schema<?> field, boolean required) {
        if (Boolean.TRUE.equals(field.getReadOnly())) {
            return;
        }
        if (isObject(field)) {
            addMembers(name, field, required);
        } else if (field.getItems() != null
                && (isObject(field.getItems()) || field.getItems().getItems() != null)) {
            add(name + "[0]", field.getItems(), required);
        } else {
            flat.addProperty(name, field);
            if (required) {
                Schemas.require(flat, name);
            }
        }
    }

    private boolean isObject(Schema<?> schema) {
        return Schemas.withParts(schema, components).stream()
                .anyMatch(part -> SchemaType.of(part) == SchemaType.OBJECT || part.getProperties() != null);
    }
}
