/** Route definitions and the immutable table made of them. Plain Java. Internal: it may change in any release. */
@NullMarked
package io.luminova.routing.table;

import org.jspecify.annotations.NullMarked;
