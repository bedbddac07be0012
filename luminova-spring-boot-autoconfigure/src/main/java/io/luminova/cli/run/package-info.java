/** Reads a command line and runs its guards and its command. Internal: it may change in any release. */
@NullMarked
package io.luminova.cli.run;

import org.jspecify.annotations.NullMarked;
