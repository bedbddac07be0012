/** The handler mapping, and its life beside Spring's own. Internal: it may change in any release. */
@NullMarked
package io.luminova.web;

import org.jspecify.annotations.NullMarked;
