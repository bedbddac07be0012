/** Text handling that routes, rules and commands share. Plain Java. Internal: it may change in any release. */
@NullMarked
package io.luminova.text;

import org.jspecify.annotations.NullMarked;
