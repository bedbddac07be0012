/** Gives handler methods their instance, captures and beans. Internal: it may change in any release. */
@NullMarked
package io.luminova.routing.bind;

import org.jspecify.annotations.NullMarked;
