/** Completes a {@code @WebMvcTest} slice. Internal: it may change in any release. */
@NullMarked
package io.luminova.integration.slice;

import org.jspecify.annotations.NullMarked;
