/** The built-in rules by family, and the catalog that finds them by name. Plain Java. Internal: it may change in any release. */
@NullMarked
package io.luminova.validation.rule.builtin;

import org.jspecify.annotations.NullMarked;
