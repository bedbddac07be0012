/**
 * Remembers what Spring decides about a route's result, so that it is not decided again for each request. Whatever is
 * out of the ordinary goes to Spring's own handlers. Internal: it may change in any release.
 */
@NullMarked
package io.luminova.web.result;

import org.jspecify.annotations.NullMarked;
