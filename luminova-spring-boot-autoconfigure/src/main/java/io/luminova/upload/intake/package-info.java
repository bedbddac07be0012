/** Internal: holds a file to its configuration, and puts it in its folder. Not part of the public API. */
@NullMarked
package io.luminova.upload.intake;

import org.jspecify.annotations.NullMarked;
