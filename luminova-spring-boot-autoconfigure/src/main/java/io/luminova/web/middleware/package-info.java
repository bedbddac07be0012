/** Finds and runs the middleware of a request. Internal: it may change in any release. */
@NullMarked
package io.luminova.web.middleware;

import org.jspecify.annotations.NullMarked;
