/** File uploads, in one piece or in chunks. Start at {@link io.luminova.upload.Uploader}. */
@NullMarked
package io.luminova.upload;

import org.jspecify.annotations.NullMarked;
