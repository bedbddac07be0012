/** Compiles what an application declares: annotations and rule sets. Internal: it may change in any release. */
@NullMarked
package io.luminova.validation.declare;

import org.jspecify.annotations.NullMarked;
