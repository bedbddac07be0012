/** Internal: uploads that come in chunks or through tus. Not part of the public API. */
@NullMarked
package io.luminova.upload.resumable;

import org.jspecify.annotations.NullMarked;
