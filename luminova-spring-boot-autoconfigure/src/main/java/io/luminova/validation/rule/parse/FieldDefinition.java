package io.luminova.validation.rule.parse;

import java.util.Map;

/**
 * A field as the user declared it.
 *
 * @param name its path, such as {@code items.*.sku}
 * @param rules its rule string
 * @param messages the overrides, by rule name
 */
public record FieldDefinition(String name, String rules, Map<String, String> messages) {}
