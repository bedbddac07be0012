/** Internal: streams, scratch space and locks that the stores share. Not part of the public API. */
@NullMarked
package io.luminova.upload.io;

import org.jspecify.annotations.NullMarked;
