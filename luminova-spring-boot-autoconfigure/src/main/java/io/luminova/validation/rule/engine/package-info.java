/** Compiles the rules of fields, and runs them over input. Plain Java. Internal: it may change in any release. */
@NullMarked
package io.luminova.validation.rule.engine;

import org.jspecify.annotations.NullMarked;
