/** The rule parser, the rules by family, and the engine that runs them. Plain Java. Internal: it may change in any release. */
@NullMarked
package io.luminova.validation.rule;

import org.jspecify.annotations.NullMarked;
