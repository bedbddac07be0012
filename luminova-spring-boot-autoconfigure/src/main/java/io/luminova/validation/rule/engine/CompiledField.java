package io.luminova.validation.rule.engine;

import io.luminova.validation.rule.value.FieldPath;
import java.util.BitSet;

/**
 * A field of a {@link Schema}.
 *
 * @param optionalParents the depths at which a {@code nullable} parent may be left out, and this field with it
 * @param ofEach whether its path starts with a wildcard
 */
record CompiledField(String name, FieldPath path, FieldRules rules, BitSet optionalParents, boolean ofEach) {}
