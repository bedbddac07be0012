/** The terminal of a process or of a test. Internal: it may change in any release. */
@NullMarked
package io.luminova.cli.terminal;

import org.jspecify.annotations.NullMarked;
