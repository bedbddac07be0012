/** What applications import to declare routes, middleware and error handlers. */
@NullMarked
package io.luminova.routing;

import org.jspecify.annotations.NullMarked;
