/** Internal: reads what upload clients say about a chunk, one class for each protocol. Not part of the public API. */
@NullMarked
package io.luminova.upload.protocol;

import org.jspecify.annotations.NullMarked;
