/** What a command works with: its terminal, its options and its session. */
@NullMarked
package io.luminova.cli;

import org.jspecify.annotations.NullMarked;
