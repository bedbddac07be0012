/** Internal: file names, streams, scratch space and locks. Not part of the public API. */
@NullMarked
package io.luminova.upload.io;

import org.jspecify.annotations.NullMarked;
