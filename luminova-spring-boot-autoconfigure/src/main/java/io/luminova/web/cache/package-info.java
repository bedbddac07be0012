/** The page cache. Internal: its public types serve other packages of this library and may change. */
@NullMarked
package io.luminova.web.cache;

import org.jspecify.annotations.NullMarked;
