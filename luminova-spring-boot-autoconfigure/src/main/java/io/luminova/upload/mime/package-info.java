/** Internal: tells the type of a file from its name and its first bytes. Not part of the public API. */
@NullMarked
package io.luminova.upload.mime;

import org.jspecify.annotations.NullMarked;
