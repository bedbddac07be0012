/** A small blog that uses only the starter and its public API. */
@NullMarked
package io.luminova.demo;

import org.jspecify.annotations.NullMarked;
