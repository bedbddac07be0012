/** Reads the formats of values: addresses, JSON, dates and pictures. Plain Java. Internal: it may change in any release. */
@NullMarked
package io.luminova.validation.rule.syntax;

import org.jspecify.annotations.NullMarked;
