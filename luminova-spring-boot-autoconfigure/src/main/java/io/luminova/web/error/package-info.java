/** Scoped error handlers within Spring's exception machinery. Internal: it may change in any release. */
@NullMarked
package io.luminova.web.error;

import org.jspecify.annotations.NullMarked;
