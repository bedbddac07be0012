/** Reads a rule string into names and arguments. Plain Java. Internal: it may change in any release. */
@NullMarked
package io.luminova.validation.rule.parse;

import org.jspecify.annotations.NullMarked;
