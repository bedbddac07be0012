/**
 * Reads what an application declares while none of its beans exists, for test slices and ahead-of-time processing.
 * Internal: it may change in any release.
 */
@NullMarked
package io.luminova.integration.inspect;

import org.jspecify.annotations.NullMarked;
