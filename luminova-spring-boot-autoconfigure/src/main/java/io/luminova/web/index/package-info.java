/** An index over Spring's own request mappings. Internal: it may change in any release. */
@NullMarked
package io.luminova.web.index;

import org.jspecify.annotations.NullMarked;
