package io.luminova.validation.rule;

import java.util.BitSet;

/**
 * A field of a {@link Schema}.
 *
 * @param optionalParents the depths at which a {@code nullable} parent may be left out, and this field with it
 */
record CompiledField(String name, FieldPath path, FieldRules rules, BitSet optionalParents) {}
