/** The built-in guard {@code throttle}. Internal: its public types serve other packages of this library and may change. */
@NullMarked
package io.luminova.web.throttle;

import org.jspecify.annotations.NullMarked;
