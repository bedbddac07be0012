/** Properties, conditions and failure analyzers. Nothing else in the library depends on this package. */
@NullMarked
package io.luminova.autoconfigure;

import org.jspecify.annotations.NullMarked;
