/**
 * What both routing and validation ask about the current request: its language and its captures.
 * Internal: it may change in any release.
 */
@NullMarked
package io.luminova.web.request;

import org.jspecify.annotations.NullMarked;
