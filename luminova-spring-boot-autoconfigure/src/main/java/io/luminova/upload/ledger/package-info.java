/** Internal: the stored record of an unfinished upload, and the checksums of its chunks. Not part of the public API. */
@NullMarked
package io.luminova.upload.ledger;

import org.jspecify.annotations.NullMarked;
