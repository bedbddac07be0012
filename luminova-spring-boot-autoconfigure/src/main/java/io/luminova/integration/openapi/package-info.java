/** Describes routes, rules and uploads to springdoc. Internal: it may change in any release. */
@NullMarked
package io.luminova.integration.openapi;

import org.jspecify.annotations.NullMarked;
