/** Connects the application's Jakarta validators to its rules. Internal: it may change in any release. */
@NullMarked
package io.luminova.validation.setup;

import org.jspecify.annotations.NullMarked;
