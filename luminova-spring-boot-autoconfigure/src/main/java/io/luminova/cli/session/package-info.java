/** Stores the session of commands. Internal: it may change in any release. */
@NullMarked
package io.luminova.cli.session;

import org.jspecify.annotations.NullMarked;
