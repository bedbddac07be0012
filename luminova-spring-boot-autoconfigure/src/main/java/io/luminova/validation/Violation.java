package io.luminova.validation;

/**
 * One rule that one field broke.
 *
 * @param field the field's path, such as {@code items[2].sku}
 * @param rule the rule's name, such as {@code required}
 * @param message the text to show
 * @see ValidationResult#errors
 * @see ValidationFailedException#violations
 */
public record Violation(String field, String rule, String message) {}
