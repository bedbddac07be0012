package io.luminova.integration.openapi;

import java.util.Comparator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The keywords of JSON Schema that rules turn into. It fails on any other, so that none goes unchecked. */
final class SchemaCheck {
    private static final Comparator<JsonNode> SAME =
            (a, b) -> a.isNumber() && b.isNumber() ? a.decimalValue().compareTo(b.decimalValue()) : a.equals(b) ? 0 : 1;

    private SchemaCheck() {}

    /** A type names the usual way to write a value, so it is held only against null. */
    static boolean accepts(JsonNode schema, JsonNode value) {
        return hasOtherType(schema, value)
                ? !value.isNull()
                : schema.propertyStream()
                        .allMatch(keyword -> accepts(keyword.getKey(), keyword.getValue(), schema, value));
    }

    private static boolean hasOtherType(JsonNode schema, JsonNode value) {
        JsonNode type = schema.path("type");
        Stream<JsonNode> types = type.isArray() ? type.valueStream() : Stream.of(type);
        return !type.isMissingNode()
                && !(value.isNull() && schema.has("nullable"))
                && types.map(JsonNode::asString)
                        .noneMatch(name -> name.equals("integer")
                                ? value.isIntegralNumber()
                                : name.equalsIgnoreCase(value.getNodeType().name()));
    }

    private static boolean accepts(String keyword, JsonNode limit, JsonNode schema, JsonNode value) {
        return switch (keyword) {
            case "type", "nullable", "format", "default", "example" -> true;
            case "minLength" ->
                !value.isString() || value.asString().codePoints().count() >= limit.asInt();
            case "maxLength" ->
                !value.isString() || value.asString().codePoints().count() <= limit.asInt();
            case "pattern" ->
                !value.isString()
                        || Pattern.compile(limit.asString())
                                .matcher(value.asString())
                                .find();
            case "minimum" ->
                !value.isNumber()
                        || SAME.compare(value, limit)
                                >= (schema.path("exclusiveMinimum").isBoolean() ? 1 : 0);
            case "maximum" ->
                !value.isNumber()
                        || SAME.compare(limit, value)
                                >= (schema.path("exclusiveMaximum").isBoolean() ? 1 : 0);
            case "exclusiveMinimum" -> !value.isNumber() || limit.isBoolean() || SAME.compare(value, limit) > 0;
            case "exclusiveMaximum" -> !value.isNumber() || limit.isBoolean() || SAME.compare(value, limit) < 0;
            case "multipleOf" ->
                !value.isNumber()
                        || value.decimalValue().remainder(limit.decimalValue()).signum() == 0;
            case "minItems" -> !value.isArray() || value.size() >= limit.asInt();
            case "maxItems" -> !value.isArray() || value.size() <= limit.asInt();
            case "minProperties" -> !value.isObject() || value.size() >= limit.asInt();
            case "maxProperties" -> !value.isObject() || value.size() <= limit.asInt();
            case "uniqueItems" ->
                !value.isArray() || value.valueStream().distinct().count() == value.size();
            case "items" -> !value.isArray() || value.valueStream().allMatch(item -> accepts(limit, item));
            case "additionalProperties" ->
                !value.isObject() || value.valueStream().allMatch(item -> accepts(limit, item));
            case "required" -> !value.isObject() || limit.valueStream().allMatch(name -> value.has(name.asString()));
            case "properties" ->
                value.propertyStream().allMatch(field -> accepts(limit.path(field.getKey()), field.getValue()));
            case "enum" -> limit.valueStream().anyMatch(listed -> SAME.compare(listed, value) == 0);
            case "not" -> !accepts(limit, value);
            case "anyOf" -> limit.valueStream().anyMatch(option -> accepts(option, value));
            case "allOf" -> limit.valueStream().allMatch(part -> accepts(part, value));
            default -> throw new AssertionError("Unknown keyword " + keyword);
        };
    }
}
