/** Runtime hints for Spring's ahead-of-time processing. Internal: it may change in any release. */
@NullMarked
package io.luminova.integration.aot;

import org.jspecify.annotations.NullMarked;
