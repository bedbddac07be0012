/** Puts a broken rule into words. Plain Java. Internal: it may change in any release. */
@NullMarked
package io.luminova.validation.rule.message;

import org.jspecify.annotations.NullMarked;
