/** Turns accepted input into the application's objects. Internal: it may change in any release. */
@NullMarked
package io.luminova.validation.convert;

import org.jspecify.annotations.NullMarked;
