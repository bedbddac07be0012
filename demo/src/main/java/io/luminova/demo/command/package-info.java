/** The group {@code posts} on the command line. */
@NullMarked
package io.luminova.demo.command;

import org.jspecify.annotations.NullMarked;
