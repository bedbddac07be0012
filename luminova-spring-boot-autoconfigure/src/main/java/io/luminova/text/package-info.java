/** Text handling that several packages share. Plain Java. Internal: it may change in any release. */
@NullMarked
package io.luminova.text;

import org.jspecify.annotations.NullMarked;
