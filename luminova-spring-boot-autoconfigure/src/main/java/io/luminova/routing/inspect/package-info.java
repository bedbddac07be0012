/**
 * Reads declarations from classes without creating beans, for the route table, test slices and native images.
 * Internal: it may change in any release.
 */
@NullMarked
package io.luminova.routing.inspect;

import org.jspecify.annotations.NullMarked;
