/** The pattern language: parsing, matching and ranking. Plain Java. Internal: it may change in any release. */
@NullMarked
package io.luminova.routing.pattern;

import org.jspecify.annotations.NullMarked;
