/** The kinds of value that rules judge, and how they are read and compared. Plain Java. Internal: it may change in any release. */
@NullMarked
package io.luminova.validation.rule.value;

import org.jspecify.annotations.NullMarked;
