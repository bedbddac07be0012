/** Turns annotations, configurers and properties into the route table. Internal: it may change in any release. */
@NullMarked
package io.luminova.routing.scan;

import org.jspecify.annotations.NullMarked;
