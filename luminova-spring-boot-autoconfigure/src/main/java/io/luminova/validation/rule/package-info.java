/** What a rule is: its definition, its use in a field, and its check. Plain Java. Internal: it may change in any release. */
@NullMarked
package io.luminova.validation.rule;

import org.jspecify.annotations.NullMarked;
