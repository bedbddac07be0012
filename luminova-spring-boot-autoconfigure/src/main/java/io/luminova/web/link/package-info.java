/** Paths and links of named routes. Internal: it may change in any release. */
@NullMarked
package io.luminova.web.link;

import org.jspecify.annotations.NullMarked;
